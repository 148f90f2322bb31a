using System.Collections.Concurrent;
using System.Threading.Channels;
using AgdMarket.Core.Actors;
using AgdMarket.Core.Control;
using AgdMarket.Grains.Markets;

namespace AgdMarket.Silo.Hubs;

/// <summary>
/// Fetches one market's frames for this host's viewers. It asks the grain for each, where a stream would push them. So
/// there is no subscription to lose when a silo dies, and no backlog to hold.
/// </summary>
internal sealed partial class MarketFeed : IDisposable
{
    /// <summary>These take a few milliseconds. With fewer, a large hall waits for its turn too often.</summary>
    private const int ViewersAtATime = 150;

    /// <summary>Presence is reported this often within the time after which a silent player counts as away.</summary>
    private const int PresenceReportsPerAwayTime = 6;

    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(500);

    /// <summary>A set, whose values mean nothing.</summary>
    private readonly ConcurrentDictionary<Viewer, bool> _viewers = [];

    /// <summary>Fetching does not wait for a large audience, because it would miss the turns in some frames.</summary>
    private readonly Channel<SharedFrames> _newest = Channel.CreateBounded<SharedFrames>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest, SingleReader = true }
    );

    private readonly CancellationTokenSource _stop;
    private readonly IGameGrain _game;
    private readonly Timer _presence;

    public MarketFeed(IMarketGrain market, GameOptions options, ILogger logger, CancellationToken serverStopping)
    {
        _game = market.AsReference<IGameGrain>();
        _stop = CancellationTokenSource.CreateLinkedTokenSource(serverStopping);
        var stop = _stop.Token;
        Task.Run(() => FetchFrames(market, logger, stop), CancellationToken.None).Ignore();
        Task.Run(() => OfferFrames(stop), CancellationToken.None).Ignore();
        var presencePeriod = TimeSpan.FromSeconds(options.AwaySeconds / PresenceReportsPerAwayTime);
        _presence = new Timer(_ => ReportPresence(_viewers.Keys, secondsAgo: 0), null, TimeSpan.Zero, presencePeriod);
    }

    public bool IsEmpty => _viewers.IsEmpty;

    public void Add(Viewer viewer) => _viewers[viewer] = true;

    public void Remove(Viewer viewer, double silentSeconds)
    {
        _viewers.TryRemove(viewer, out _);

        // A player's silence counts from when her connection died, unless she has another.
        bool IsStillConnected() => _viewers.Keys.Any(other => other.PlayerId == viewer.PlayerId);
        ReportPresence([viewer], silentSeconds > 0 && !IsStillConnected() ? silentSeconds : 0);
        if (viewer.IsDoingHomework && !IsStillConnected())
        {
            _game.AsReference<ICourseMarketGrain>().PauseHomework().Ignore();
        }
    }

    public void Dispose()
    {
        _presence.Dispose();
        _stop.Cancel();
        _stop.Dispose();
    }

    [LoggerMessage(LogLevel.Debug, "A frame could not be fetched")]
    private static partial void LogNoFrame(ILogger logger, Exception error);

    private async Task FetchFrames(IMarketGrain market, ILogger logger, CancellationToken stop)
    {
        var sequenceSeen = 0L;
        var turns = RecentTurns.None;
        while (!stop.IsCancellationRequested)
        {
            try
            {
                if (await market.NextFrames(sequenceSeen) is { } frames)
                {
                    sequenceSeen = frames.Sequence;
                    turns = turns.With(frames);
                    _newest.Writer.TryWrite(new SharedFrames(frames, turns));
                }
            }
            catch (RefusedException refused) when (refused.Refusal == Refusal.NotFound)
            {
                foreach (var viewer in _viewers.Keys)
                {
                    viewer.End(isGone: true);
                }

                return;
            }
            catch (Exception error)
            {
                LogNoFrame(logger, error);
                await Task.Delay(RetryPause, CancellationToken.None);
            }
        }
    }

    private async Task OfferFrames(CancellationToken stop)
    {
        await foreach (var frames in _newest.Reader.ReadAllAsync(stop))
        {
            await OfferToAll(frames);
        }
    }

    /// <summary>An open connection keeps a player in her seat, though she sends nothing.</summary>
    private void ReportPresence(IEnumerable<Viewer> viewers, double secondsAgo)
    {
        string[] playerIds = [.. viewers.Select(viewer => viewer.PlayerId).OfType<string>().Distinct()];
        if (playerIds.Length > 0)
        {
            _game.MarkSeen(playerIds, secondsAgo).Ignore();
        }
    }

    /// <summary>
    /// After each batch it goes to the back of the thread pool's queue, so that a price need not wait for a whole
    /// class's frames. An audience that the machine cannot serve in time gets fewer frames.
    /// </summary>
    private async Task OfferToAll(SharedFrames frames)
    {
        var offered = 0;
        foreach (var (viewer, _) in _viewers)
        {
            viewer.Offer(frames);
            if (++offered % ViewersAtATime == 0)
            {
                await Task.Yield();
            }
        }
    }
}
