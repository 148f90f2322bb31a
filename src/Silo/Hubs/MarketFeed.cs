using System.Collections.Concurrent;
using AgdMarket.Grains;
using AgdMarket.Grains.Markets;

namespace AgdMarket.Silo.Hubs;

/// <summary>
/// Fetches one market's frames for this host's viewers. It asks the grain for each, where a stream would push them: there
/// is then no subscription to lose when a silo dies, and no backlog to hold.
/// </summary>
internal sealed partial class MarketFeed : IDisposable
{
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(500);

    private readonly ConcurrentDictionary<Viewer, bool> _viewers = [];
    private readonly CancellationTokenSource _stop;

    public MarketFeed(IMarketGrain market, ILogger logger, CancellationToken serverStopping)
    {
        _stop = CancellationTokenSource.CreateLinkedTokenSource(serverStopping);
        var stop = _stop.Token;
        _ = Task.Run(() => Fetch(market, logger, stop), CancellationToken.None);
    }

    public void Add(Viewer viewer) => _viewers[viewer] = true;

    /// <summary>Returns how many are left.</summary>
    public int Remove(Viewer viewer)
    {
        _viewers.TryRemove(viewer, out _);
        return _viewers.Count;
    }

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
    }

    [LoggerMessage(LogLevel.Debug, "A frame could not be fetched")]
    private static partial void LogNoFrame(ILogger logger, Exception error);

    private async Task Fetch(IMarketGrain market, ILogger logger, CancellationToken stop)
    {
        for (var seen = 0L; !stop.IsCancellationRequested;)
        {
            try
            {
                if (await market.NextFrame(seen) is { } frame)
                {
                    seen = frame.Sequence;
                    Tell(viewer => viewer.Offer(frame));
                }
            }
            catch (RefusedException)
            {
                Tell(viewer => viewer.End(isGone: true));
                return;
            }
            catch (Exception error)
            {
                LogNoFrame(logger, error);
                await Task.Delay(RetryPause, CancellationToken.None);
            }
        }
    }

    private void Tell(Action<Viewer> news)
    {
        foreach (var (viewer, _) in _viewers)
        {
            news(viewer);
        }
    }
}
