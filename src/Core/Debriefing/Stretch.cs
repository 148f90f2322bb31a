namespace AgdMarket.Core.Debriefing;

/// <summary>What went wrong in a stretch of days.</summary>
internal enum Mistake
{
    /// <summary>Her price was too low, and her warehouse ran empty.</summary>
    RanOut,

    /// <summary>Her price was too low, though her warehouse did not run empty.</summary>
    RanLow,

    /// <summary>Her price was too high, though nothing spoiled.</summary>
    PiledUp,

    /// <summary>Her price was too high, and her warehouse overflowed.</summary>
    Spoiled,
}

/// <summary>Days in a row on which a player made one mistake.</summary>
/// <param name="FromDay">The first day.</param>
/// <param name="ToDay">The last day.</param>
/// <param name="Mistake">What went wrong.</param>
/// <param name="Cost">
/// The penalty of those days. Where the score is money, it is how much less she took than her deliveries, and the stock
/// that she ran down, were worth at the equilibrium price.
/// </param>
/// <param name="Price">Her mean price over those days.</param>
/// <param name="EquilibriumPrice">The mean equilibrium price. It is absent unless it was known on all of them.</param>
/// <param name="AwayDays">For how many of the days the rule priced for her.</param>
internal sealed record Stretch(
    double FromDay,
    double ToDay,
    Mistake Mistake,
    double Cost,
    double Price,
    double? EquilibriumPrice,
    double AwayDays
);
