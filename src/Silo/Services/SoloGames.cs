using AgdMarket.Core.Actors;
using AgdMarket.Core.Frames;
using AgdMarket.Core.Scenarios;
using AgdMarket.Grains.Markets;
using AgdMarket.Silo.Settings;

namespace AgdMarket.Silo.Services;

/// <summary>The one-player games that visitors start without a key. They are few, and short-lived.</summary>
internal sealed class SoloGames(ServerSettings settings, MarketCatalog markets)
{
    public bool AreOn => settings.SoloGames > 0;

    /// <summary>Opens one that waits at day 0, and returns its id.</summary>
    public async Task<string> Open(Scenario scenario)
    {
        if (!AreOn)
        {
            throw new RefusedException(Refusal.Forbidden, "One-player games are switched off on this server.");
        }

        var listings = await markets.Listings();
        if (listings.Count(listing => listing.Origin == MarketCatalog.SoloOrigin) >= settings.SoloGames)
        {
            await DeleteOldestFinished();
        }

        var request = new MarketRequest(scenario, Paused: true)
        {
            Vary = true,
            Origin = MarketCatalog.SoloOrigin,
            MostOfOrigin = settings.SoloGames,
        };
        return (await markets.Create(request)).Id;
    }

    private async Task DeleteOldestFinished()
    {
        var newestFirst = await markets.List();
        var (oldest, _) = newestFirst.LastOrDefault(market =>
            market is { Listing.Origin: MarketCatalog.SoloOrigin, Summary.Status: MarketStatus.Finished }
        );
        if (oldest is not null)
        {
            await markets.Delete(oldest.Id);
        }
    }
}
