namespace AgdMarket.Tests.Solves;

public sealed class FitColumnsTests : IDisposable
{
    private const string Trend = "t,ad,y;1,5,18;2,3,14;3,8,31;4,1,12;5,4,23;6,9,40;7,2,21;8,7,38";
    private const string Graded = "grade,x,y;Good,1,13;Average,2,5;Poor,3,2;Good,4,19;Average,6,13;Poor,5,6";

    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Trend, "t ad", new[] { 1.0, 2, 3 })]
    [InlineData("dose,y;1,3;2,5;3,7;4,9;5,11;6,13;7,15;8,17", "dose", new[] { 1.0, 2 })]
    public Task APredictorThatCountsUpIsKept(string rows, string names, double[] coefficients) =>
        AssertFits(rows, "", names, coefficients);

    [Theory]
    [InlineData(""), InlineData("id"), InlineData("Obs"), InlineData("PassengerId"), InlineData("S.No.")]
    public async Task AColumnWhoseHeaderSaysSoIsRowNumbers(string header) =>
        Assert.Equal(["intercept", "ad"], Names(await Fit(header + Trend[1..], "")));

    [Fact]
    public async Task PositionsStillSkipAColumnThatCountsUp() =>
        Assert.Equal(["intercept", "ad"], Names(await Fit(Trend, "--columns 1")));

    [Fact]
    public Task SpacesMaySeparateTheCells() =>
        AssertFits("x y;1.5 2;2.5 4.1;4 5.9;7 9", "", "x", [5.25 - (3.75 * 21.1 / 17.25), 21.1 / 17.25]);

    [Fact]
    public async Task WithoutAHeaderPositionsCountEveryColumn()
    {
        var ran = await Ran.Successfully([
            "fit",
            Write(Trend[7..]),
            .. Ran.Words("--no-header --target 3 --json --method cg"),
        ]);
        Assert.Equal(["intercept", "column 1", "column 2"], Names(ran));
        Assert.Equal([1.0, 2, 3], ran.Solution(), (want, got) => Math.Abs(want - got) < 1e-6);
    }

    [Fact]
    public Task TrueAndFalseAreOneAndZero() =>
        AssertFits("area,garden,y;50,True,150;60,False,120;70,TRUE,190;80,false,160", "", "area garden", [0, 2, 50]);

    [Fact]
    public Task ANamedColumnOfCategoriesBecomesIndicators() =>
        AssertFits(Graded, "--columns x,grade", "x grade=Good grade=Poor", [1, 2, 10, -5]);

    [Theory]
    [InlineData("c,x,y;a,1,2;b,2,5;c,4,4", "holds 3 different texts in 3 rows")]
    [InlineData("c,x,y;a,1,2;a,2,5;a,4,4", "holds 1 different text in 3 rows")]
    [InlineData("c,x,y;a,1,2;NA,2,5;b,4,4;a,9,1", "line 3, column \"c\": the value is missing")]
    [InlineData("c,x,y;True,1,2;,2,5;False,4,4", "line 3, column \"c\": the value is missing")]
    public async Task TextThatCannotBeFittedIsExplained(string rows, string cause)
    {
        var ran = await Ran.Command("fit", Write(rows), "--target", "y", "--columns", "c,x");
        Assert.Contains(cause, ran.Error);
    }

    private static IEnumerable<string> Names(Ran ran) => ran.Json.List("names").Select(name => (string)name!);

    private string Write(string rows) => _folder.Write("t.csv", rows.Replace(';', '\n'));

    private Task<Ran> Fit(string rows, string options) =>
        Ran.Successfully(["fit", Write(rows), .. Ran.Words($"--target y --json --method cg {options}".Trim())]);

    private async Task AssertFits(string rows, string options, string names, double[] coefficients)
    {
        var ran = await Fit(rows, options);
        Assert.Equal(["intercept", .. names.Split(' ')], Names(ran));
        Assert.Equal(coefficients, ran.Solution(), (want, got) => Math.Abs(want - got) < 1e-6);
    }
}
