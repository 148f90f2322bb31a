using AgdMarket.Core.Markets;

namespace AgdMarket.Core.Debriefing;

/// <summary>Works out a good's demand curves, and places a player's prices on them.</summary>
internal static class Diagrams
{
    private const int PointsOnEachSide = 20;

    /// <summary>A curve reaches this far from the equilibrium price in logarithms, which is twenty-fold.</summary>
    private const double Reach = 3;

    /// <summary>Prices count as one within steps of this size in logarithms.</summary>
    private const double SamePrice = 0.03;
    private const int MostTriedPrices = 30;

    public static Diagram Of(Period[] periods, int index, Good good, HeldPrice[] held)
    {
        Period[] open = [.. periods.Where(period => period.Has(index))];
        DiagramPeriod Describe(Period period, Period? before) =>
            new(
                period.FromDay,
                period.ToDay,
                period.Cause,
                period.Economy.Supplies[index],
                period.Prices[index],
                Curve(period, index, good),
                before is null ? null : DemandShift(before, period, index),
                Tried(period, index, held)
            );
        return new Diagram(good.Name, [.. open.Zip(open.Prepend(null), Describe)]);
    }

    /// <summary>The good whose equilibrium price one step of shocks changed by the largest factor.</summary>
    public static int MostShaken(Period[] periods)
    {
        var changes =
            from pair in periods.Zip(periods.Skip(1))
            from good in Enumerable.Range(0, pair.First.Prices.Length)
            where pair.First.Prices[good] > 0 && pair.Second.Prices[good] > 0
            select (Good: good, Size: Math.Abs(Math.Log(pair.Second.Prices[good] / pair.First.Prices[good])));
        return changes.DefaultIfEmpty().MaxBy(change => change.Size).Good;
    }

    /// <summary>The points lie closest around the equilibrium price, or a free good's opening price.</summary>
    private static CurvePoint[] Curve(Period period, int index, Good good)
    {
        var middle = period.Prices[index] > 0 ? period.Prices[index] : good.Price;
        var prices = Enumerable
            .Range(-PointsOnEachSide, (2 * PointsOnEachSide) + 1)
            .Select(step => (double)step / PointsOnEachSide)
            .Select(share => middle * Math.Exp(Reach * share * Math.Abs(share)));
        return
        [
            .. prices
                .Select(price => new CurvePoint(price, period.DemandAt(index, price)))
                .Where(point => double.IsFinite(point.Quantity)),
        ];
    }

    private static double? DemandShift(Period before, Period after, int index)
    {
        var price = before.Prices[index];
        var shift = Demands.Excess(after.DemandAt(index, price), before.Economy.Supplies[index]);
        return price > 0 && double.IsFinite(shift) ? shift : null;
    }

    private static TriedPrice[] Tried(Period period, int index, HeldPrice[] held)
    {
        var longestHeld = held.Select(each => (each.Price, Days: each.DaysWithin(period.FromDay, period.ToDay)))
            .Where(each => each.Days > 0)
            .GroupBy(each => Math.Round(Math.Log(each.Price) / SamePrice))
            .Select(alike => (alike.MaxBy(each => each.Days).Price, Days: alike.Sum(each => each.Days)))
            .OrderByDescending(each => each.Days)
            .Take(MostTriedPrices);
        return
        [
            .. longestHeld
                .Select(each => new TriedPrice(each.Price, period.DemandAt(index, each.Price), each.Days))
                .Where(tried => double.IsFinite(tried.Quantity)),
        ];
    }
}
