using AgdMarket.Core.Descent;

namespace AgdMarket.Core.Markets;

/// <summary>A good and its seller as they stand when the market opens. Supply is per day.</summary>
internal sealed record Good(
    string Name,
    double Supply,
    double Price,
    double Capacity,
    double Stock,
    PricingRule Rule,
    Schedule Schedule,
    SignalDelay Delay)
{
    public Timetable TimetableFor(long seed) => new(Schedule, Delay, seed, Name);
}
