namespace AgdMarket.Core.Simulation;

/// <summary>In the order that they happen within one instant, so that a signal does not see that instant's updates.</summary>
internal enum EventKind
{
    ReadSignal,
    Act,
}

internal readonly record struct MarketEvent(double Day, EventKind Kind, int Good) : IComparable<MarketEvent>
{
    public int CompareTo(MarketEvent other) =>
        Day != other.Day ? (Day < other.Day ? -1 : 1)
        : Kind != other.Kind ? Kind - other.Kind
        : Good - other.Good;
}
