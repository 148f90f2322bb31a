using AgdMarket.Core.Objectives;
using MathNet.Numerics.LinearAlgebra;

namespace AgdMarket.Tests.Solves;

internal static class Systems
{
    public static SparseMatrix Sparse(this Matrix<double> dense) =>
        SparseMatrix.From(dense.RowCount, dense.ColumnCount, [.. dense.EnumerateIndexed()]);

    public static Matrix<double> Random(int seed, int rows, int columns, double filled = 1)
    {
        var random = new RandomMarkets(seed);
        return Matrix<double>.Build.Dense(rows, columns, (_, _) =>
            random.Between(0, 1) < filled ? random.Between(-1, 1) : 0
        );
    }

    public static Matrix<double> PositiveDefinite(int seed, int size, double filled = 0.4)
    {
        var root = Random(seed, size, size, filled);
        return root.TransposeThisAndMultiply(root) + (0.5 * Matrix<double>.Build.DenseIdentity(size));
    }

    public static string Text(this Matrix<double> dense) =>
        $"%%MatrixMarket matrix array real general\n{dense.RowCount} {dense.ColumnCount}\n"
        + $"{string.Join('\n', dense.ToColumnMajorArray())}\n";

    public static double[] Solution(this Ran ran) => [.. ran.Json.List("solution").Select(value => (double)value)];

    /// <summary>A table of the powers of x, and y.</summary>
    public static string Polynomial(int degree, IEnumerable<(double X, double Y)> points)
    {
        var powers = Enumerable.Range(1, degree).ToList();
        var rows = points.Select(point =>
            $"{string.Join(',', powers.Select(power => Math.Pow(point.X, power)))},{point.Y}"
        );
        return $"{string.Join(',', powers.Select(power => $"x{power}"))},y\n{string.Join('\n', rows)}\n";
    }

    /// <summary>The largest error, as a share of the largest unknown.</summary>
    public static double ErrorAgainst(this Ran ran, double[] expected) =>
        expected.Zip(ran.Solution(), (want, got) => Math.Abs(want - got)).Max() / expected.Max(Math.Abs);

    /// <summary>The default tolerance allows an error of 1e-4.</summary>
    public static void AssertConvergedTo(this Ran ran, double[] expected)
    {
        Assert.True(ran.ExitCode == 0, ran.Error);
        Assert.Equal(expected.Length, ran.Solution().Length);
        Assert.InRange(ran.Json.Number("estimatedError"), 0, 1e-4);
        Assert.InRange(ran.ErrorAgainst(expected), 0, 1e-4);
    }
}
