namespace AgdMarket.Core.Debriefing;

/// <summary>A point on a demand curve.</summary>
/// <param name="Price">The good's price.</param>
/// <param name="Quantity">The units a day that buyers want at that price.</param>
internal sealed record CurvePoint(double Price, double Quantity);

/// <summary>A price that a player held. Prices within a few percent of each other count as one.</summary>
/// <param name="Price">The price.</param>
/// <param name="Quantity">The units a day that buyers want at that price, on the period's demand curve.</param>
/// <param name="Days">For how many days of the period she held it.</param>
internal sealed record TriedPrice(double Price, double Quantity, double Days);

/// <summary>Supply and demand for one good between two shocks.</summary>
/// <param name="FromDay">The period's first day.</param>
/// <param name="ToDay">Its last day.</param>
/// <param name="Cause">The shocks that began it. It is absent for the market's opening.</param>
/// <param name="Supply">The units that are delivered each day, whatever the price.</param>
/// <param name="EquilibriumPrice">The price at which the demand curve crosses the supply, or 0 for a free good.</param>
/// <param name="Demand">The demand curve by rising price, with every other good at its equilibrium price.</param>
/// <param name="DemandShift">
/// How far the curve has moved since the period before: the change in what buyers want at that period's equilibrium
/// price, as a share. It is absent for the good's first period, and after one in which it was free.
/// </param>
/// <param name="Tried">The 30 prices that the player held longest in the period. It is empty without a player.</param>
internal sealed record DiagramPeriod(
    double FromDay,
    double ToDay,
    ShockStep? Cause,
    double Supply,
    double EquilibriumPrice,
    CurvePoint[] Demand,
    double? DemandShift,
    TriedPrice[] Tried
);

/// <summary>The textbook's diagram of supply and demand for one good, through the shocks of a finished game.</summary>
/// <param name="Good">The good's name.</param>
/// <param name="Periods">
/// Its periods in order, leaving out any whose equilibrium was not found. A market of over 100,000 buyer-good pairs has
/// none.
/// </param>
internal sealed record Diagram(string Good, DiagramPeriod[] Periods)
{
    /// <summary>Only the periods that overlap some days, or that one instant lies in.</summary>
    public Diagram Between(double fromDay, double toDay)
    {
        bool Overlaps(DiagramPeriod period) =>
            fromDay < toDay
                ? period.FromDay < toDay && period.ToDay > fromDay
                : period.FromDay <= toDay && period.ToDay >= fromDay;
        return this with { Periods = [.. Periods.Where(Overlaps)] };
    }
}
