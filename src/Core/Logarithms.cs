namespace AgdMarket.Core;

internal static class Logarithms
{
    /// <summary>ln Σ exp(value), without overflow.</summary>
    public static double OfSum(ReadOnlySpan<double> values)
    {
        var largest = double.NegativeInfinity;
        foreach (var value in values)
        {
            largest = Math.Max(largest, value);
        }

        var sum = 0.0;
        foreach (var value in values)
        {
            sum += Math.Exp(value - largest);
        }

        return largest + Math.Log(sum);
    }
}
