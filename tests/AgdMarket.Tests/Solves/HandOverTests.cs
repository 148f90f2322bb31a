using MathNet.Numerics.LinearAlgebra;

namespace AgdMarket.Tests.Solves;

public sealed class HandOverTests : IDisposable
{
    private const string Correlated =
        "jan,feb,mar,y\n30.2,29.7,30.0,35.8\n54.9,55.0,55.0,59.9\n89.8,90.0,89.9,94.6\n130.3,130.0,130.0,135.3\n"
        + "170.0,169.9,169.9,175.0\n200.0,200.0,200.0,205.0\n235.1,235.0,235.0,240.1\n260.2,260.1,259.9,264.8\n";

    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task ASlowSmallFitGoesToQrAndSaysSo()
    {
        var ran = await Fit(Correlated);
        ran.AssertConvergedTo([5, 1, -2, 2]);
        Assert.Equal("qr", ran.Json.Text("method"));
        Assert.Contains("handed over to qr", ran.Json.Text("message"));
        Assert.False((bool)ran.Json["withinProof"]!);
    }

    [Fact]
    public async Task QrKeepsARidgePenalty()
    {
        var byCg = await Fit(Correlated, "--penalty ridge:0.01 --method cg --tol 1e-13");
        var ran = await Fit(Correlated, "--penalty ridge:0.01");
        Assert.Equal("qr", ran.Json.Text("method"));
        Assert.InRange(ran.ErrorAgainst(byCg.Solution()), 0, 1e-6);
    }

    [Fact]
    public async Task ASlowSystemGoesToConjugateGradients()
    {
        var ran = await SolveChain(400);
        ran.AssertConvergedTo([.. Enumerable.Repeat(1.0, 400)]);
        Assert.Equal("cg", ran.Json.Text("method"));
    }

    [Fact]
    public async Task AQuickSystemStaysWithTheDescent() =>
        Assert.Equal("agd", (await SolveChain(10)).Json.Text("method"));

    [Theory]
    [InlineData("--method agd")]
    [InlineData("--engine threads")]
    [InlineData("--step proved")]
    [InlineData("--seed 2")]
    [InlineData("--method auto --max-rounds 1000000")]
    public async Task ADescentThatIsAskedForNeverHandsOver(string options)
    {
        // Only a hand-over lets this end with another method, as rounding keeps the descent from the tolerance.
        var table = "a,b,y\n1.1,5,3\n2,1.3,5\n4,2,9.5\n7,6.7,15\n";
        Assert.Equal("qr", (await Fit(table, "--tol 1e-20")).Json.Text("method"));
        Assert.Equal("agd", (await Fit(table, $"--tol 1e-20 {options}")).Json.Text("method"));
    }

    private Task<Ran> Fit(string table, string options = "") =>
        Ran.Command(["fit", _folder.Write("t.csv", table), "--target", "y", "--json", .. Ran.Words(options)]);

    private Task<Ran> SolveChain(int size)
    {
        var chain = Matrix<double>.Build.Dense(size, size, (row, column) => Math.Abs(row - column) switch
            {
                0 => 2,
                1 => -1,
                _ => 0,
            });
        return Ran.Command("solve", _folder.Write("a.mtx", chain.Text()), "--json");
    }
}
