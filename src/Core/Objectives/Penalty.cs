namespace AgdMarket.Core.Objectives;

internal enum PenaltyKind
{
    /// <summary>μp²/2.</summary>
    Ridge,

    /// <summary>μ(√(p² + δ²) - δ), which is μ|p| rounded off within about δ of 0.</summary>
    SmoothL1,
}

/// <summary>What a fit pays for a coefficient p. The weight is μ, and the width is δ.</summary>
internal sealed record Penalty(PenaltyKind Kind, double Weight, double Width = Penalty.DefaultWidth)
{
    public const double DefaultWidth = 0.01;

    public static Penalty None { get; } = new(PenaltyKind.Ridge, 0);

    /// <summary>The bound on its second derivative, which is L in the paper's Section 4.</summary>
    public double LargestCurvature =>
        Kind switch
        {
            PenaltyKind.Ridge => Weight,
            PenaltyKind.SmoothL1 => Weight / Width,
        };

    public double CurvatureAt(double value) =>
        Kind switch
        {
            PenaltyKind.Ridge => Weight,
            PenaltyKind.SmoothL1 => LargestCurvature * Math.Pow(Width / double.Hypot(value, Width), 3),
        };

    public double Slope(double value) =>
        Kind switch
        {
            PenaltyKind.Ridge => Weight * value,
            PenaltyKind.SmoothL1 => Weight * value / double.Hypot(value, Width),
        };

    /// <summary>The cost of a step, in a form that does not cancel when the step is small.</summary>
    public double Rise(double value, double step)
    {
        var weightedRiseOfSquare = Weight * step * ((2 * value) + step);
        return Kind switch
        {
            PenaltyKind.Ridge => weightedRiseOfSquare / 2,
            PenaltyKind.SmoothL1 => weightedRiseOfSquare
                / (double.Hypot(value + step, Width) + double.Hypot(value, Width)),
        };
    }
}
