using System.Numerics.Tensors;
using AgdMarket.Core.Objectives;

namespace AgdMarket.Core.Engines;

internal enum StepKind
{
    /// <summary>The paper's, which is safe however the updates interleave.</summary>
    Proved,

    /// <summary>Safe for synchronous rounds. Asynchronously it is outside the proof.</summary>
    Fast,
}

/// <summary>The paper's update, p ← p - slope · Δt / γ, which every engine applies.</summary>
internal static class DescentRule
{
    /// <summary>The proof wants γ strictly above its bound, and Φ falls only as fast as the margin allows.</summary>
    private const double Margin = 1.01;

    /// <summary>1/γ. A coordinate on which nothing depends stays where it is.</summary>
    public static double StepSize(Curvature curvature, StepKind kind)
    {
        var gamma = kind == StepKind.Fast ? curvature.Own + curvature.Others : Margin * Math.Max((curvature.Own + (8 * curvature.Others)) / 2, curvature.Own);
        return gamma > 0 ? 1 / gamma : 0;
    }

    public static double[] StepSizes(IObjective objective, StepKind kind, int first, int count) =>
        [.. Enumerable.Range(first, count).Select(coordinate => StepSize(objective.CurvatureOf(coordinate), kind))];

    public static double Change(double slope, double stepSize, double elapsedRounds) => -slope * stepSize * elapsedRounds;

    /// <summary><see cref="Change"/> for a stretch of values, with vector instructions. It uses up the slopes.</summary>
    public static void Apply(Span<double> values, Span<double> slopes, ReadOnlySpan<double> stepSizes, double elapsedRounds)
    {
        slopes = slopes[..values.Length];
        TensorPrimitives.Multiply(slopes, stepSizes[..values.Length], slopes);
        TensorPrimitives.MultiplyAdd(slopes, Change(1, 1, elapsedRounds), values, values);
    }
}
