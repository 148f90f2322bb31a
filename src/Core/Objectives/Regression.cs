namespace AgdMarket.Core.Objectives;

/// <summary>
/// A least-squares problem made ready for descent. Its columns are scaled to length 1, because raw data converges very
/// slowly. With an intercept, the columns and the target are also centred, which takes the intercept out of the
/// descent.
/// </summary>
internal sealed class Regression
{
    private Regression(SparseMatrix matrix, double[] target, Penalty penalty, double[]? means, double targetMean)
    {
        var largest = LargestInEachColumn(matrix);
        var scales = ScalesOf(matrix, largest);
        double[] scaledValues = [.. matrix.Columns.Zip(matrix.Values, (column, value) => value / scales[column])];
        var scaled = matrix with { Values = scaledValues };
        var fitted = IsUnrelated(scaled, target) ? new double[target.Length] : target;

        Problem = new Problem(scaled, fitted, new FitTerms(penalty, scales));
        Units = new FitUnits(scales, means, targetMean);
        EmptyColumns = [.. Enumerable.Range(0, scales.Length).Where(column => largest[column] == 0)];
    }

    public Problem Problem { get; }

    public FitUnits Units { get; }

    /// <summary>
    /// The columns that are zero or, beside an intercept, all but constant. Their coefficients are 0.
    /// </summary>
    public int[] EmptyColumns { get; }

    public static Regression Of(SparseMatrix matrix, double[] target, Penalty penalty) =>
        new(matrix, target, penalty, means: null, targetMean: 0);

    public static Regression WithIntercept(double[][] columns, double[] target, Penalty penalty)
    {
        var means = Array.ConvertAll(columns, Mean);
        List<(int, int, double)> entries = [];
        foreach (var (column, values) in columns.Index())
        {
            if (!IsConstant(values))
            {
                entries.AddRange(values.Select((value, row) => (row, column, value - means[column])));
            }
        }

        var matrix = SparseMatrix.From(target.Length, columns.Length, entries);
        var targetMean = Mean(target);
        var centredTarget = Array.ConvertAll(target, value => value - targetMean);
        return new Regression(matrix, centredTarget, penalty, means, targetMean);
    }

    /// <summary>Values that differ only in their last few bits, as 0.3 and 0.1 + 0.2 do, are one value.</summary>
    private static bool IsConstant(double[] values)
    {
        const double Rounding = 1e-14;
        return values.Max() - values.Min() <= Rounding * Lengths.Largest(values);
    }

    /// <summary>Exact for equal values, so that centring turns a constant target into zeros.</summary>
    private static double Mean(double[] values) =>
        values.All(value => value == values[0]) ? values[0] : values.Average();

    private static double[] LargestInEachColumn(SparseMatrix matrix)
    {
        var largest = new double[matrix.ColumnCount];
        foreach (var (column, value) in matrix.Columns.Zip(matrix.Values))
        {
            largest[column] = Math.Max(largest[column], Math.Abs(value));
        }

        return largest;
    }

    /// <summary>Each column's length, or 1 for an empty column.</summary>
    private static double[] ScalesOf(SparseMatrix matrix, double[] largest)
    {
        // Entries are divided by their column's largest, as squares of very large or small numbers would overflow.
        var squares = new double[matrix.ColumnCount];
        foreach (var (column, value) in matrix.Columns.Zip(matrix.Values))
        {
            squares[column] += Math.Pow(value / largest[column], 2);
        }

        return [.. largest.Zip(squares, (size, square) => size > 0 ? size * Math.Sqrt(square) : 1)];
    }

    /// <summary>
    /// Whether the target is at right angles to every column, so that zeros fit it best. Its gradient there is only
    /// rounding, which no descent could shrink.
    /// </summary>
    private static bool IsUnrelated(SparseMatrix matrix, double[] target)
    {
        const double Rounding = 1e-13;
        var slopes = new double[matrix.ColumnCount];
        for (var row = 0; row < matrix.RowCount; row++)
        {
            for (var place = matrix.RowStarts[row]; place < matrix.RowStarts[row + 1]; place++)
            {
                slopes[matrix.Columns[place]] += matrix.Values[place] * target[row];
            }
        }

        return slopes.Max(Math.Abs) <= Rounding * target.Max(Math.Abs);
    }
}

/// <summary>Converts the solution for scaled and centred columns to the user's units.</summary>
internal sealed record FitUnits(double[] Scales, double[]? Means, double TargetMean)
{
    /// <summary>The coefficients in the user's units, with any intercept first.</summary>
    public double[] Coefficients(double[] point)
    {
        double[] slopes = [.. point.Zip(Scales, (value, scale) => value / scale)];
        if (Means is null)
        {
            return slopes;
        }

        var intercept = TargetMean - slopes.Zip(Means, (slope, mean) => slope * mean).Sum();
        return [intercept, .. slopes];
    }
}
