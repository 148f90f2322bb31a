namespace AgdMarket.Grains;

/// <summary>Seconds since 1970 that never jump, so that setting the computer's clock does not move a market's day.</summary>
internal sealed class WallClock(TimeProvider time, DateTimeOffset? now = null)
{
    private readonly double _startSeconds = ((now ?? time.GetUtcNow()) - DateTimeOffset.UnixEpoch).TotalSeconds;
    private readonly long _startStamp = time.GetTimestamp();

    public double Seconds => _startSeconds + time.GetElapsedTime(_startStamp).TotalSeconds;
}
