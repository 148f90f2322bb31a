using AgdMarket.Core.Actors;
using AgdMarket.Core.Control;
using AgdMarket.Core.Frames;
using AgdMarket.Grains.Listings;
using AgdMarket.Grains.Markets;
using AgdMarket.Grains.Solves;
using AgdMarket.Grains.Sweeps;

namespace AgdMarket.Grains.Upkeep;

/// <summary>
/// Wakes the markets, sweeps and solves that should be running, because grain timers do not outlive their silo. It also
/// deletes markets that have expired. A cluster has one.
/// </summary>
[Alias("keeper")]
internal interface IWatchdogGrain : IGrainWithIntegerKey
{
    /// <summary>Checks everything now, and sets the reminder that repeats the check.</summary>
    [Alias("wake")]
    Task Wake();

    /// <summary>Says that a market which was paused or finished may need checking again.</summary>
    [Alias("watch")]
    Task Watch(string marketId);
}

[GrainType("keeper")]
internal sealed class WatchdogGrain(TimeProvider time) : Grain, IWatchdogGrain, IRemindable
{
    /// <summary>This name is stored with the reminder.</summary>
    private const string ReminderName = "round";

    private static readonly TimeSpan SoloGameLifetime = TimeSpan.FromMinutes(30);

    /// <summary>This is long enough for a market that is still being opened.</summary>
    private static readonly TimeSpan EmptyListingLifetime = TimeSpan.FromMinutes(2);

    /// <summary>Paused and finished markets. They are not asked again, so that they can leave memory.</summary>
    private readonly Dictionary<string, MarketSummary> _stopped = [];

    public static TimeSpan Period { get; } = TimeSpan.FromSeconds(5);

    /// <summary>
    /// Whether a listing is a visitor's game past its lifetime, or has no market because a crash cut short its opening
    /// or its deletion.
    /// </summary>
    public static bool HasExpired(Listing listing, MarketSummary? summary, DateTimeOffset now)
    {
        var age = now - listing.Created;
        if (summary is null)
        {
            return age > EmptyListingLifetime;
        }

        return listing.Origin == MarketCatalog.SoloOrigin && age > SoloGameLifetime;
    }

    public async Task Wake()
    {
        await this.RegisterOrUpdateReminder(ReminderName, Period, Period);

        // A market that was resumed just before its node died may not have said so.
        _stopped.Clear();
        await CheckAll();

        // Looking at a solve that was cut short starts it again. Doing so in every check would keep them all in memory.
        await new SolveCatalog(GrainFactory).List().IgnoringFailure();
    }

    public Task Watch(string marketId)
    {
        _stopped.Remove(marketId);
        return Task.CompletedTask;
    }

    public Task ReceiveReminder(string reminderName, TickStatus status) => CheckAll().IgnoringFailure();

    private async Task CheckAll()
    {
        // Asking a market or a sweep how it stands wakes one that should be running.
        var markets = new MarketCatalog(GrainFactory);
        var listings = await markets.Listings();
        var summaries = await Task.WhenAll(listings.Select(listing => SummaryOf(listing.Id, markets)));
        await new SweepCatalog(GrainFactory).List();

        var expired = listings.Where((listing, index) => HasExpired(listing, summaries[index], time.GetUtcNow()));
        await Task.WhenAll(expired.Select(listing => markets.Delete(listing.Id)));
    }

    private async Task<MarketSummary?> SummaryOf(string id, MarketCatalog markets)
    {
        var summary = _stopped.GetValueOrDefault(id) ?? await markets[id].Summarize();
        if (summary is { Status: not MarketStatus.Running })
        {
            _stopped[id] = summary;
        }

        return summary;
    }
}
