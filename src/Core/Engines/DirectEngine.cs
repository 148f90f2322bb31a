using AgdMarket.Core.Objectives;

namespace AgdMarket.Core.Engines;

/// <summary>Goes to the solution of a factored fit in one round.</summary>
internal sealed class DirectEngine(FactoredFit fit, int size) : IEngine
{
    public const string Name = "qr";

    private double[] _point = new double[size];

    public double Rounds { get; private set; }

    public ReadOnlySpan<double> Point => _point;

    public ValueTask Advance(double round, CancellationToken cancellation)
    {
        _point = fit.StepFrom(new double[_point.Length]);
        Rounds++;
        return ValueTask.CompletedTask;
    }
}
