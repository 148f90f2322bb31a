using AgdMarket.Core.Descent;
using AgdMarket.Core.Pricing;

namespace AgdMarket.Core.Markets;

/// <summary>A good and its seller as they stand when it opens. Supply is per day.</summary>
internal sealed record Good(
    string Name,
    double Supply,
    double Price,
    double Capacity,
    double Stock,
    PricingRule Rule,
    Schedule Schedule,
    SignalDelay Delay
)
{
    /// <summary>What her rule acts on. Only a delayed signal has a <see cref="Delay"/> other than none.</summary>
    public SignalKind Signal { get; init; }

    /// <summary>The day on which it enters the market, and its schedule and books start.</summary>
    public double OpensOn { get; init; }

    /// <summary>An emoji or a few characters that the pages show for it.</summary>
    public string? Icon { get; init; }

    public Timetable TimetableFor(long seed) => new(Schedule, Delay, seed, Name, OpensOn);
}
