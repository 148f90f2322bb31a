using System.Numerics.Tensors;

namespace AgdMarket.Core.Objectives;

/// <summary>
/// An objective's quadratic model around a point. It is least at the step from that point to the solution.
/// </summary>
internal sealed class NewtonStep(IMatrixObjective objective, double[] origin, double[] gradient) : IQuadratic
{
    public int Size => objective.Size;

    public Curvature CurvatureOf(int coordinate) => objective.CurvatureOf(coordinate);

    public double DiagonalAt(int coordinate) => objective.DiagonalAt(coordinate);

    public void Curve(double[] direction, double[] product) => objective.CurveAt(origin, direction, product);

    public double Gradient(int coordinate, ReadOnlySpan<double> point)
    {
        var slope = 0.0;
        Gradients(coordinate, point, new Span<double>(ref slope));
        return slope;
    }

    public void Gradients(int first, ReadOnlySpan<double> point, Span<double> slopes)
    {
        var product = new double[Size];
        Curve(point.ToArray(), product);
        TensorPrimitives.Add(product.AsSpan(first, slopes.Length), gradient.AsSpan(first, slopes.Length), slopes);
    }
}
