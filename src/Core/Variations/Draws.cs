using System.Globalization;
using AgdMarket.Core.Descent;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Core.Variations;

/// <summary>The random draws that variations are made of, and the rounding that makes them look written.</summary>
internal static class Draws
{
    /// <summary>A factor whose logarithm is within a spread of 0.</summary>
    public static double Factor(this RandomStream stream, double spread, long position) =>
        Math.Exp(stream.Between(-spread, spread, position));

    /// <summary>A factor of either sign, whose size is within 15% of 1. It mirrors a change half of the time.</summary>
    public static double Mirror(this RandomStream stream, long position)
    {
        const double SizeSpread = 0.15;
        var draw = stream.Between(-2 * SizeSpread, 2 * SizeSpread, position);
        return Math.CopySign(1 - SizeSpread + Math.Abs(draw), draw);
    }

    public static int[] Shuffled(this RandomStream stream, IEnumerable<int> indexes) =>
        [.. indexes.OrderBy(index => stream.Between(0, 1, index))];

    public static double Rounded(double value, int significantDigits) =>
        double.Parse(
            value.ToString($"E{significantDigits - 1}", CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture
        );

    /// <summary>Three digits, and no part of a cent unless the price is only a few cents.</summary>
    public static double AsPrice(double value) => Rounded(value, value is >= 0.1 and < 1 ? 2 : 3);

    /// <summary>The nearest budget or supply that a scenario may hold.</summary>
    public static double AsAmount(double value) => Math.Clamp(value, Limits.SmallestAmount, Limits.LargestAmount);
}
