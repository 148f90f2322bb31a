using AgdMarket.Grains.Markets;
using AgdMarket.Grains.Sweeps;

namespace AgdMarket.Silo.Hosting;

/// <summary>
/// Wakes the running markets and sweeps when the server starts and now and then afterwards, as grain timers do not outlive their
/// grain. It also starts the demo again when it has finished, and clears away what has expired.
/// </summary>
internal sealed partial class MarketKeeper(MarketCatalog markets, SweepCatalog sweeps, OpeningMarket opening, TimeProvider time, ILogger<MarketKeeper> logger) : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(10);

    /// <summary>The web host starts after this, so a server that answers at all has its markets back.</summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        // Nothing is being created yet, so a listing without a market is left from a creation or deletion that was cut short.
        foreach (var (listing, _) in (await markets.List()).Where(market => market.Summary is null))
        {
            await markets.Delete(listing.Id);
        }

        await opening.Ensure();
        await sweeps.List();
        await base.StartAsync(cancellationToken);
    }

    /// <summary>A visitor's game past its lifetime, or the listing of a creation or deletion that failed long ago.</summary>
    public static bool HasExpired(Listing listing, MarketSummary? summary, DateTimeOffset now) =>
        (listing.Origin == MarketCatalog.SoloOrigin || summary is null) && now - listing.Created > SoloGames.Lifetime;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await sweeps.List();
                var all = await markets.List();
                foreach (var (listing, _) in all.Where(market => HasExpired(market.Listing, market.Summary, time.GetUtcNow())))
                {
                    await markets.Delete(listing.Id);
                }

                if (opening.IsDemo && !all.Any(market => market.Listing.Id == opening.Id && market.Summary is { Status: not MarketStatus.Finished }))
                {
                    await opening.Ensure();
                }
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                LogRoundFailed(error.Message);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Could not look after the markets, and will try again: {Cause}")]
    private partial void LogRoundFailed(string cause);
}
