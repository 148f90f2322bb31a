using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace AgdMarket.Core.Objectives;

/// <summary>
/// A small fit, solved directly by Math.NET's QR. The singular values of R show which columns depend on each other, and
/// how far rounding can move the answer.
/// </summary>
internal sealed class FactoredFit
{
    // Within these limits, factoring takes less than about a second.
    private const int MostColumns = 300;
    private const double MostCells = 5e6;
    private const double MostWork = 2e8;

    /// <summary>With columns of length 1, a singular value below this is the factoring's own rounding.</summary>
    private const double NoStrength = 1e-12;

    /// <summary>Below this singular value, columns can magnify a change in the data a thousandfold.</summary>
    private const double WeakStrength = 1e-3;

    /// <summary>This is too small to change an answer, and keeps repeated columns from underflowing.</summary>
    private const double LeastRidge = 1e-20;

    /// <summary>The columns that are not empty. The others keep the coefficient 0.</summary>
    private readonly int[] _columns;

    /// <summary>The length of each of those, with its row for the ridge penalty.</summary>
    private readonly double[] _lengths;
    private readonly int _size;
    private readonly List<Axis> _determined = [];
    private readonly List<Axis> _free = [];
    private readonly double _targetLength;
    private readonly double _missLength;

    private FactoredFit(Problem problem, FitUnits? units)
    {
        var fit = problem.Fit!;
        _size = problem.Size;
        _columns = [.. problem.Matrix.Columns.Distinct().Order()];
        _targetLength = Lengths.Of(problem.Target);
        var count = _columns.Length;
        var ridges = Array.ConvertAll(_columns, column => Math.Sqrt(fit.Penalty.Weight) / fit.Scales[column]);
        _lengths = Array.ConvertAll(ridges, ridge => double.Hypot(1, ridge));

        // With the target as a last column, R also holds Qᵀb and the length of what the columns miss.
        var targetUnit = _targetLength > 0 ? _targetLength : 1;
        var triangle = Stack(problem, ridges, targetUnit).QR(QRMethod.Thin).R;
        var rotatedTarget = triangle.Column(count, 0, count) * targetUnit;
        _missLength = Math.Abs(triangle[count, count]) * targetUnit;

        var dataRounding = Vector<double>.Build.Dense(count, place => DataRounding(problem, units, place));
        var svd = triangle.SubMatrix(0, count, 0, count).Svd();
        for (var index = 0; index < count; index++)
        {
            var axis = new Axis(svd.VT.Row(index), svd.S[index], svd.U.Column(index) * rotatedTarget);
            var isFree = axis.Strength <= NoStrength + (axis.Direction.PointwiseAbs() * dataRounding);
            (isFree ? _free : _determined).Add(axis);
        }
    }

    /// <summary>The columns of which some combination is zero, to within rounding.</summary>
    public int[] DependentColumns => ColumnsAlong(_free, leastShare: 1e-6);

    public int[] NearlyDependentColumns =>
        ColumnsAlong(_determined.FindAll(axis => axis.Strength < WeakStrength), leastShare: 0.01);

    /// <summary>Null for a linear system, and for a fit that is large, empty or not quadratic.</summary>
    public static FactoredFit? Of(Problem problem, FitUnits? units)
    {
        var cells = (problem.Matrix.RowCount + (double)problem.Size) * problem.Size;
        var isSmall = problem.Size <= MostColumns && cells <= MostCells && cells * problem.Size <= MostWork;
        var suits = isSmall && problem.Fit?.Penalty.Kind == PenaltyKind.Ridge && problem.Matrix.Values.Length > 0;
        return suits ? new FactoredFit(problem, units) : null;
    }

    /// <summary>The step from a point to the nearest solution.</summary>
    public double[] StepFrom(double[] point)
    {
        var from = Vector<double>.Build.Dense(_columns.Length, place => point[_columns[place]] * _lengths[place]);
        var step = Vector<double>.Build.Dense(_columns.Length);
        foreach (var axis in _determined)
        {
            step += axis.Direction * (axis.Solution - (axis.Direction * from));
        }

        return ToPoint(step);
    }

    /// <summary>
    /// How far rounding may have moved the solution along each axis, by Wedin's bound (Higham, Accuracy and Stability
    /// of
    /// Numerical Algorithms, Theorem 20.1).
    /// </summary>
    public IEnumerable<double[]> RoundingErrors()
    {
        var size = _targetLength + Lengths.Of([.. _determined.Select(axis => axis.Solution)]);
        return _determined.Select(axis =>
            ToPoint(axis.Direction * (Lengths.Epsilon * (size + (_missLength / axis.Strength)) / axis.Strength))
        );
    }

    /// <summary>A column was rounded before it was centred, so a large mean leaves it fewer true digits.</summary>
    private double DataRounding(Problem problem, FitUnits? units, int place)
    {
        var column = _columns[place];
        var lengthOfMean = Math.Abs(units?.Means?[column] ?? 0) * Math.Sqrt(problem.Matrix.RowCount);
        return Lengths.Epsilon * lengthOfMean / problem.Fit!.Scales[column] / _lengths[place];
    }

    /// <summary>The columns and the target side by side, above a row for each coefficient's ridge penalty.</summary>
    private Matrix<double> Stack(Problem problem, double[] ridges, double targetUnit)
    {
        var matrix = problem.Matrix;
        var stacked = Matrix<double>.Build.Dense(matrix.RowCount + _columns.Length, _columns.Length + 1);
        foreach (var (place, column) in _columns.Index())
        {
            for (var row = 0; row < matrix.RowCount; row++)
            {
                stacked[row, place] = matrix.At(row, column) / _lengths[place];
            }

            stacked[matrix.RowCount + place, place] = Math.Max(ridges[place] / _lengths[place], LeastRidge);
        }

        foreach (var (row, value) in problem.Target.Index())
        {
            stacked[row, _columns.Length] = value / targetUnit;
        }

        return stacked;
    }

    private double[] ToPoint(Vector<double> factored)
    {
        var point = new double[_size];
        foreach (var (place, column) in _columns.Index())
        {
            point[column] = factored[place] / _lengths[place];
        }

        return point;
    }

    private int[] ColumnsAlong(List<Axis> axes, double leastShare) =>
        [.. _columns.Where((_, place) => axes.Exists(axis => Math.Abs(axis.Direction[place]) > leastShare))];

    /// <summary>A right singular vector, its singular value, and the target's part along the left one.</summary>
    private sealed record Axis(Vector<double> Direction, double Strength, double Target)
    {
        public double Solution => Target / Strength;
    }
}
