using AgdMarket.Core.Markets;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Core.Variations;

/// <summary>A market's supplies and budgets as its shocks pass, and how far those have moved it.</summary>
internal sealed class Levels
{
    private readonly double[] _openingSupplies;
    private readonly double _openingBudget;

    public Levels(Scenario game)
    {
        _openingSupplies = Array.ConvertAll(game.AllGoods(), good => good.Supply);
        Supplies = [.. _openingSupplies];
        Budgets = Array.ConvertAll(game.Buyers, buyer => buyer.Budget);
        _openingBudget = TotalBudget;
    }

    public double[] Supplies { get; }

    public double[] Budgets { get; }

    public double TotalBudget => Budgets.Sum();

    /// <summary>
    /// The logarithm of what a shock changes, over its value at the opening. A seller feels a budget shock by what it
    /// does to all budgets together, so that is its measure.
    /// </summary>
    public double Drift(Shock shock) =>
        shock.Kind switch
        {
            ShockKind.Supply => Math.Log(Supplies[shock.Target] / _openingSupplies[shock.Target]),
            ShockKind.Budget => Math.Log(TotalBudget / _openingBudget),
            ShockKind.Enter => 0,
        };

    /// <summary>The price at which an entrant's supply just meets its share of today's budgets.</summary>
    public double ClearingPrice(Shock entry) => entry.Level * TotalBudget / entry.Entrant!.Supply;

    public void Apply(Shock shock)
    {
        if (shock.Kind != ShockKind.Enter)
        {
            (shock.Kind == ShockKind.Supply ? Supplies : Budgets)[shock.Target] = shock.Level;
        }
    }
}
