using AgdMarket.Core.Descent;
using AgdMarket.Core.Markets;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Core.Variations;

/// <summary>Opens each good about as far from its equilibrium as before, on a side that is drawn anew.</summary>
internal static class OpeningPrices
{
    public static Scenario Redraw(Scenario game, double[] equilibrium, RandomStream draws)
    {
        Good Reopen(Good good, int index)
        {
            // An equilibrium that no player may reach, as that of a free good, has no other side.
            var (min, max) = game.Rules.BandOf(good);
            var isReachable = equilibrium[index] >= min && equilibrium[index] <= max;
            return isReachable ? Around(good, equilibrium[index], equilibrium[index], draws.Mirror(index)) : good;
        }

        return game with
        {
            Goods = [.. game.Goods.Select(Reopen)],
        };
    }

    /// <summary>The good at a price whose log distance from a new centre is a multiple of that from the old.</summary>
    public static Good Around(Good good, double oldCentre, double newCentre, double multiple) =>
        good with
        {
            Price = good.Rule.Bounds.Clamp(Draws.AsPrice(newCentre * Math.Pow(good.Price / oldCentre, multiple))),
        };
}
