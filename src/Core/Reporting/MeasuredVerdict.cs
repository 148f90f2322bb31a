using AgdMarket.Core.Copies;
using AgdMarket.Core.Guarantees;
using AgdMarket.Core.Live;

namespace AgdMarket.Core.Reporting;

/// <summary>How well the sellers of all copies keep time, and whether the paper's conditions hold.</summary>
internal sealed record MeasuredVerdict(Timing Timing, Guarantee Guarantee)
{
    public static MeasuredVerdict Of(IReadOnlyList<MarketCopy> copies, ScenarioConditions conditions)
    {
        var timing = Timing.Of([.. copies.SelectMany(copy => copy.RecentUpdates).Select(entry => entry.Update)]);
        var measured = MeasuredConditions.Apply(conditions, timing, [.. copies.SelectMany(copy => copy.Observations)]);
        var aboveFloor = conditions.AboveFloor(copies[0].Fundamentals.Equilibrium, 0);
        return new MeasuredVerdict(timing, Guarantee.From(conditions.VerdictIfCovered, [.. measured, aboveFloor]));
    }
}
