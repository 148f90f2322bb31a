using AgdMarket.Core.Markets;
using AgdMarket.Grains.History;

namespace AgdMarket.Grains.Markets;

/// <summary>Creates, finds, lists and deletes markets, and keeps the directory in step with them.</summary>
internal sealed class MarketCatalog(IGrainFactory grains)
{
    public const double DefaultSpeed = 5;

    private IDirectoryGrain Directory => grains.GetGrain<IDirectoryGrain>("markets");

    /// <summary>An id of the wrong shape activates no grain.</summary>
    public IMarketGrain this[string id] => Keys.IsId(id) ? grains.GetGrain<IMarketGrain>(id) : throw RefusedException.NoSuchMarket();

    public IHistoryGrain HistoryOf(string id) => grains.GetGrain<IHistoryGrain>(id);

    public async Task<CreatedMarket> Create(Scenario scenario, double? daysPerSecond, bool paused = false, string? origin = null)
    {
        var (id, hostKey) = (Keys.NewId(), Keys.NewKey());
        var listing = await Directory.Add(id, origin);
        await this[id].Open(new MarketOpening(scenario, Keys.Hash(hostKey), daysPerSecond ?? scenario.DaysPerSecond ?? DefaultSpeed, paused));
        return new CreatedMarket(id, hostKey, listing.JoinCode);
    }

    public Task<Listing[]> Listings() => Directory.List();

    /// <summary>Newest first. A listing has no summary while its market is being opened or erased.</summary>
    public async Task<(Listing Listing, MarketSummary? Summary)[]> List() =>
        await Task.WhenAll((await Listings()).Reverse().Select(async listing => (listing, await this[listing.Id].Summarize())));

    public async Task Delete(string id)
    {
        await this[id].Delete();
        await Directory.Remove(id);
    }
}

internal sealed record CreatedMarket(string Id, string HostKey, string JoinCode);
