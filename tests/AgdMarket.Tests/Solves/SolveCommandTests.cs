using AgdMarket.Formats.Matrices;
using MathNet.Numerics.LinearAlgebra;

namespace AgdMarket.Tests.Solves;

public sealed class SolveCommandTests : IDisposable
{
    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--workers 1")]
    [InlineData("--workers 3")]
    [InlineData("--workers 3 --method sync")]
    [InlineData("--workers 3 --step fast")]
    [InlineData("--method cg")]
    [InlineData("--engine simulator")]
    [InlineData("--engine simulator --method sync")]
    [InlineData("--engine simulator --schedule 0.5 --stale 0.2")]
    public Task ASolveReportsTheResidualOfTheSolutionThatItReturns(string options) => AssertTrueResidual(options);

    [Slow]
    [Fact]
    public Task ASolveOnGrainsReportsTheResidualOfTheSolutionThatItReturns() =>
        AssertTrueResidual("--engine grains --workers 3");

    [Fact]
    public async Task OutOfRoundsItExitsWithThreeButGivesItsBest()
    {
        var cut = await Solve("--max-rounds", "300", "--json");
        Assert.Equal(3, cut.ExitCode);
        Assert.False((bool)cut.Json["converged"]!);
        Assert.Equal(300, cut.Json.Number("rounds"));
        Assert.Equal(9, cut.Solution().Length);
    }

    [Fact]
    public async Task OutOfRoundsItEstimatesTheRoundsLeft()
    {
        var cut = await Solve("--max-rounds", "300", "--json");
        var whole = await Solve("--json");
        Assert.Equal(0, whole.ExitCode);
        Check.Near(whole.Json.Number("rounds") - 300, cut.Json.Number("roundsLeft"), 0.3);
    }

    [Fact]
    public async Task OutOfRoundsItAdvisesConjugateGradients() =>
        Assert.Contains("--method cg", (await Solve("--max-rounds", "300", "--json")).Error);

    [Fact]
    public async Task WithoutARightHandSideItSaysWhichItTook() =>
        Assert.Contains("b = A·1", (await Solve("--max-rounds", "300", "--json")).Error);

    [Theory]
    [InlineData("2 3\n1\n0\n0\n1\n0\n0", "not square", true)]
    [InlineData("2 2\n2\n1\n0\n2", "not symmetric", true)]
    [InlineData("2 2\n1\n0\n0\n-1", "not positive definite", false)]
    [InlineData("2 2\n1\n2\n2\n1", "not positive definite", true)]
    [InlineData("2 2\n1\n-1\n-1\n1", "not positive definite", true)]
    public async Task AMatrixThatSolveCannotTakeIsRefusedForTheRightReason(string body, string reason, bool pointsToFit)
    {
        var matrix = _folder.Write("a.mtx", "%%MatrixMarket matrix array real general\n" + body);
        var ran = await Ran.Command("solve", matrix);
        ran.AssertFailed(2, reason);
        Assert.Equal(pointsToFit, ran.Error.Contains("agdmarket fit"));
    }

    [Fact]
    public async Task AToleranceBelowRoundingIsExplained() =>
        Assert.Contains("below what rounding allows", (await Solve("--tol", "1e-20")).Error);

    [Fact]
    public async Task AnUnconvergedSolutionIsWrittenPackedIfItsNameAsks()
    {
        await Solve("--tol", "1e-20", "--out", _folder["p.mtx.gz"]);
        Assert.Equal([0x1F, 0x8B], File.ReadAllBytes(_folder["p.mtx.gz"])[..2]);
    }

    private Task<Ran> Solve(params string[] options) =>
        Ran.Command(["solve", _folder.Write("a.mtx", Systems.PositiveDefinite(1, 9).Text()), .. options]);

    private async Task AssertTrueResidual(string options)
    {
        var matrix = Systems.PositiveDefinite(1, 9) + (6 * Matrix<double>.Build.DenseIdentity(9));
        var target = Systems.Random(2, 9, 1).Column(0);
        var matrixFile = _folder.Write("a.mtx", matrix.Text());
        var targetFile = _folder.Write("b.txt", "b\n" + string.Join('\n', target));
        string[] command = ["solve", matrixFile, "--rhs", targetFile, "--out", _folder["p.mtx"], "--json"];
        var ran = await Ran.Successfully([.. command, .. Ran.Words(options)]);

        var miss = (matrix * Vector<double>.Build.Dense(ran.Solution())) - target;
        Check.Near(miss.L2Norm() / target.L2Norm(), ran.Json.Number("residual"), 1e-6, absolute: 1e-15);
        Assert.InRange(ran.Json.Number("residual"), 0, 1e-8);
        using var written = File.OpenRead(_folder["p.mtx"]);
        Assert.Equal(ran.Solution(), MatrixMarket.ReadVector(written, "p.mtx"));
    }
}
