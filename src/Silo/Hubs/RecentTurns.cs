using AgdMarket.Core.Frames;

namespace AgdMarket.Silo.Hubs;

/// <summary>The sellers' turns in a market's last frames, for followers who skipped some. It never changes.</summary>
internal sealed class RecentTurns
{
    /// <summary>This is 20 seconds of a market at its fastest.</summary>
    public const int MostFrames = 100;

    /// <summary>As many as one frame may have.</summary>
    public const int MostTurnsSent = 2000;

    private readonly (long Sequence, UpdateFrame[][] ByCopy)[] _frames;

    private RecentTurns((long, UpdateFrame[][])[] frames) => _frames = frames;

    public static RecentTurns None { get; } = new([]);

    public RecentTurns With(FrameSet frames)
    {
        var byCopy = Array.ConvertAll(frames.Copies, frame => frame.RecentUpdates ?? []);
        return new RecentTurns([.. _frames.TakeLast(MostFrames - 1), (frames.Sequence, byCopy)]);
    }

    /// <summary>One copy's turns in the frames after a given one, oldest first.</summary>
    public UpdateFrame[] After(long sequence, int copy)
    {
        var first = Array.FindLastIndex(_frames, frame => frame.Sequence <= sequence) + 1;
        return
        [
            .. _frames[first..]
                .SelectMany(frame => frame.ByCopy.ElementAtOrDefault(copy) ?? [])
                .TakeLast(MostTurnsSent),
        ];
    }
}
