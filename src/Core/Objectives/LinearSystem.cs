namespace AgdMarket.Core.Objectives;

/// <summary>
/// ½ pᵀAp - pᵀb for a symmetric positive definite A, which is least where Ap = b: the first problem of the paper's
/// Section 4.
/// </summary>
internal sealed class LinearSystem(SparseMatrix matrix, double[] target) : IMatrixObjective
{
    public int Size => target.Length;

    public bool IsQuadratic => true;

    public double Gradient(int coordinate, ReadOnlySpan<double> point) => matrix.Residual(coordinate, point, target);

    public void Gradients(int first, ReadOnlySpan<double> point, Span<double> slopes) =>
        matrix.Residuals(first, point, target, slopes);

    public Curvature CurvatureOf(int coordinate)
    {
        var own = matrix.At(coordinate, coordinate);
        var all = 0.0;
        foreach (var value in matrix.ValuesOf(coordinate))
        {
            all += Math.Abs(value);
        }

        return new Curvature(own, Math.Max(all - Math.Abs(own), 0));
    }

    public void CouplingsOf(int coordinate, List<(int Other, double Strength)> couplings)
    {
        couplings.Clear();
        for (var place = matrix.RowStarts[coordinate]; place < matrix.RowStarts[coordinate + 1]; place++)
        {
            if (matrix.Columns[place] != coordinate)
            {
                couplings.Add((matrix.Columns[place], matrix.Values[place]));
            }
        }
    }

    public double Rise(int coordinate, double value, double slope, double step) =>
        step * (slope + (matrix.At(coordinate, coordinate) * step / 2));

    public double SlopeChange(int coordinate, double value, double step) => matrix.At(coordinate, coordinate) * step;

    public double DiagonalAt(int coordinate) => matrix.At(coordinate, coordinate);

    public void CurveAt(double[] point, double[] direction, double[] product) => Curve(direction, product);

    public void Curve(double[] direction, double[] product)
    {
        Array.Clear(product);
        matrix.Residuals(0, direction, product, product);
    }
}
