namespace AgdMarket.Core.Descent;

/// <summary>How many days old a coordinate's signal is, drawn uniformly for each update.</summary>
internal sealed record SignalDelay(double Shortest, double Longest)
{
    public static SignalDelay None { get; } = new(0, 0);

    public double Mean => (Shortest + Longest) / 2;
}
