namespace AgdMarket.Core.Markets;

/// <summary>The form of a buyer's utility (Section 5 of the paper). Cobb-Douglas is CES with ρ = 0.</summary>
internal enum Utility
{
    Ces,
    CobbDouglas,
    Leontief,
}

/// <summary>What a buyer's amounts mean.</summary>
internal enum Basis
{
    /// <summary>Coefficients of the utility function.</summary>
    Weights,

    /// <summary>Parts of the budget at equal prices.</summary>
    Shares,

    /// <summary>Units of each good per unit of utility.</summary>
    Needs,
}

/// <summary>A buyer, with a positive amount for each of the goods that she buys. The budget is per day.</summary>
internal sealed record Buyer(
    string? Name,
    double Budget,
    Utility Utility,
    double Rho,
    Basis Basis,
    int[] Goods,
    double[] Amounts
)
{
    public const double DefaultBudget = 1;

    /// <summary>The elasticity of substitution, σ.</summary>
    public double Elasticity => Utility == Utility.Leontief ? 0 : 1 / (1 - Rho);

    /// <summary>
    /// ln w, for the good at a place in her list, where she spends on a good in proportion to w · price^(1-σ). It is a
    /// logarithm, because a coefficient to the power σ can overflow.
    /// </summary>
    public double LogWeight(int place) =>
        Basis switch
        {
            Basis.Weights => Math.Log(Amounts[place]) * Elasticity,
            Basis.Shares or Basis.Needs => Math.Log(Amounts[place]),
        };

    /// <summary>
    /// The buyer with one more good, weighted so that it takes a share of her budget at these prices.
    /// </summary>
    public Buyer AlsoBuying(int good, double share, double[] logPrices)
    {
        var exponent = 1 - Elasticity;
        double[] logSpending = [.. Goods.Select((other, place) => LogWeight(place) + (exponent * logPrices[other]))];
        var logWeight = Math.Log(share / (1 - share)) + Logarithms.OfSum(logSpending) - (exponent * logPrices[good]);
        return Buying([.. Goods, good], [.. Goods.Select((_, place) => LogWeight(place)), logWeight]);
    }

    /// <summary>The buyer with other goods, and a <see cref="LogWeight"/> for each.</summary>
    public Buyer Buying(int[] goods, double[] logWeights)
    {
        // An amount must stay positive, and the exponential of anything much lower is 0.
        const double LowestLogAmount = -700;

        var largest = logWeights.Max();

        // Coefficients become shares, because undoing the power of a small σ would overflow.
        var basis = Basis switch
        {
            Basis.Weights or Basis.Shares => Basis.Shares,
            Basis.Needs => Basis.Needs,
        };
        return this with
        {
            Basis = basis,
            Goods = goods,
            Amounts = [.. logWeights.Select(log => Math.Exp(Math.Max(log - largest, LowestLogAmount)))],
        };
    }
}
