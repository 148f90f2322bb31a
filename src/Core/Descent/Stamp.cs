namespace AgdMarket.Core.Descent;

/// <summary>
/// Orders one sender's messages. A sender that restarts is given a higher epoch than it ever had, so its messages
/// win although its count starts again.
/// </summary>
internal readonly record struct Stamp(long Epoch, long Count)
{
    public bool IsAfter(Stamp other) => Epoch != other.Epoch ? Epoch > other.Epoch : Count > other.Count;

    public Stamp Next() => this with { Count = Count + 1 };
}
