namespace AgdMarket.Core.Descent;

/// <summary>
/// Live time as a value that every agent evaluates for itself: it was <paramref name="Day"/> at the instant
/// <paramref name="AtSeconds"/>, and it stops at <paramref name="LastDay"/>. A stopped clock has speed 0.
/// </summary>
internal sealed record SharedClock(double Day, double AtSeconds, double DaysPerSecond, double? LastDay)
{
    public bool IsRunning => DaysPerSecond > 0;

    public static SharedClock StoppedAt(double day, double? lastDay) => new(day, 0, 0, lastDay);

    public double DayAt(double seconds) =>
        Math.Min(Day + (Math.Max(seconds - AtSeconds, 0) * DaysPerSecond), LastDay ?? double.PositiveInfinity);

    /// <summary>Negative once the day has passed, and infinite while the clock is stopped.</summary>
    public double SecondsUntil(double day, double seconds) =>
        IsRunning ? AtSeconds - seconds + ((day - Day) / DaysPerSecond) : double.PositiveInfinity;
}
