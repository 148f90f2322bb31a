using System.Numerics;
using System.Runtime.InteropServices;

namespace AgdMarket.Core.Demand;

/// <summary>The running sums of many buyers, an array per quantity, and the vector kernels over them.</summary>
internal sealed class BuyerLanes(int count)
{
    /// <summary>How far a total may move from its last exact value before its running sums have lost too many digits.</summary>
    private const double TrustedFactor = 16;

    public double[] Budget { get; } = new double[count];

    /// <summary>1 - σ.</summary>
    public double[] Exponent { get; } = new double[count];

    /// <summary>S, the sum of her terms w p^(1-σ). Unused lanes hold 1, so that they divide cleanly.</summary>
    public double[] Total { get; } = [.. Enumerable.Repeat(1.0, count)];

    /// <summary>Her total when it was last summed afresh.</summary>
    public double[] ExactTotal { get; } = [.. Enumerable.Repeat(1.0, count)];

    /// <summary>Budget over total: what she spends a day on a term of 1.</summary>
    public double[] Rate { get; } = new double[count];

    /// <summary>R, the integral of her rate up to her <see cref="Day"/>.</summary>
    public double[] Integral { get; } = new double[count];

    public double[] Day { get; } = new double[count];

    public static int WholeVectors(int count) => (count + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;

    public bool HasDrifted(int buyer) => !(Total[buyer] * TrustedFactor >= ExactTotal[buyer] && Total[buyer] <= ExactTotal[buyer] * TrustedFactor);

    /// <summary>Money spent a day on the good with these terms.</summary>
    public double Spending(double[] goodTerms)
    {
        Span<Vector<double>> terms = Vectors(goodTerms), rates = Vectors(Rate);
        var sum = Vector<double>.Zero;
        for (var lane = 0; lane < terms.Length; lane++)
        {
            sum += terms[lane] * rates[lane];
        }

        return Vector.Sum(sum);
    }

    /// <summary>Σ term · R on a day. Its growth is the money spent on the good.</summary>
    public double Meter(double[] goodTerms, double day)
    {
        Span<Vector<double>> terms = Vectors(goodTerms), rates = Vectors(Rate), integrals = Vectors(Integral), days = Vectors(Day);
        var now = new Vector<double>(day);
        var sum = Vector<double>.Zero;
        for (var lane = 0; lane < terms.Length; lane++)
        {
            sum += terms[lane] * (integrals[lane] + (rates[lane] * (now - days[lane])));
        }

        return Vector.Sum(sum);
    }

    /// <summary>Moves one good's terms to a new price. Returns its new meter, and whether any buyer has now drifted.</summary>
    public (double Meter, bool Drifted) Reprice(DemandColumn column, double logPrice, double day)
    {
        Span<Vector<double>> terms = Vectors(column.Terms), weights = Vectors(column.Weights), exponents = Vectors(Exponent);
        Span<Vector<double>> budgets = Vectors(Budget), totals = Vectors(Total), exactTotals = Vectors(ExactTotal);
        Span<Vector<double>> rates = Vectors(Rate), integrals = Vectors(Integral), days = Vectors(Day);
        var shareExponent = column.SharedExponent.HasValue;
        var sharedPower = new Vector<double>(Math.Exp(column.SharedExponent.GetValueOrDefault() * logPrice));
        var now = new Vector<double>(day);
        var meter = Vector<double>.Zero;
        var drifted = Vector<long>.Zero;
        for (var lane = 0; lane < terms.Length; lane++)
        {
            var integral = integrals[lane] + (rates[lane] * (now - days[lane]));
            var term = weights[lane] * (shareExponent ? sharedPower : Vector.Exp(exponents[lane] * logPrice));
            var total = totals[lane] + (term - terms[lane]);
            (terms[lane], totals[lane], rates[lane], integrals[lane], days[lane]) = (term, total, budgets[lane] / total, integral, now);
            meter += term * integral;
            drifted |= Vector.LessThan(total * TrustedFactor, exactTotals[lane]) | Vector.GreaterThan(total, exactTotals[lane] * TrustedFactor);
        }

        return (Vector.Sum(meter), drifted != Vector<long>.Zero);
    }

    private static Span<Vector<double>> Vectors(double[] values) => MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan());
}
