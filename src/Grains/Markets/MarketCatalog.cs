using System.Security.Cryptography;
using AgdMarket.Core.Actors;
using AgdMarket.Core.Control;
using AgdMarket.Core.Frames;
using AgdMarket.Core.Games;
using AgdMarket.Core.Lessons;
using AgdMarket.Core.Lifecycle;
using AgdMarket.Core.Scenarios;
using AgdMarket.Grains.History;
using AgdMarket.Grains.Hosting;
using AgdMarket.Grains.Listings;

namespace AgdMarket.Grains.Markets;

/// <summary>How a market is to be opened. Without a speed, it runs at its scenario's.</summary>
internal sealed record MarketRequest(
    Scenario Scenario,
    double? DaysPerSecond = null,
    bool Paused = false,
    int Copies = 1
)
{
    /// <summary>Marks a market that the server opened by itself, or for a visitor.</summary>
    public string? Origin { get; init; }

    /// <summary>How many markets of its origin there may be.</summary>
    public int MostOfOrigin { get; init; } = int.MaxValue;

    /// <summary>
    /// Whether a game is played in a secret variation. Any other market hides nothing, and is never varied.
    /// </summary>
    public bool Vary { get; init; }

    public bool Hints { get; init; }

    public JoinRules JoinRules { get; init; } = JoinRules.Open;

    public PlayedRound[] EarlierRounds { get; init; } = [];
}

internal sealed record CreatedMarket(string Id, string HostKey, string JoinCode);

/// <summary>Creates, finds, lists and deletes markets, and keeps the directory in step with them.</summary>
internal sealed class MarketCatalog(IGrainFactory grains, LocalActors? local = null)
{
    public const string SoloOrigin = "solo";

    private readonly ReferenceCache<string, IMarketGrain> _markets = new(id => grains.GetGrain<IMarketGrain>(id));
    private readonly ReferenceCache<string, IGameGrain> _games = new(id => grains.GetGrain<IGameGrain>(id));

    private IDirectoryGrain Directory => grains.GetGrain<IDirectoryGrain>("markets");

    /// <summary>The market's grain, by the id of any copy. An id of the wrong shape activates no grain.</summary>
    public IMarketGrain this[string id] => _markets.Get(CopyId.Parse(id).Market);

    public IGameGrain GameOf(string id) => _games.Get(CopyId.Parse(id).Market);

    /// <summary>Prices are most of a hall's requests, so they go straight to a market that is in this silo.</summary>
    public Task SetPrice(CopyId id, string keyHash, double price)
    {
        var grain = _games.Get(id.Market);
        Task Set(IGameGrain game) => game.SetPrice(id.Copy, keyHash, price);
        return local is null ? Set(grain) : new GrainRef<IGameGrain>(grain, local).Call(Set);
    }

    public Task<MarketFrame> Look(string id) => this[id].Look(CopyId.Parse(id).Copy);

    public IHistoryGrain HistoryOf(string id) => grains.GetGrain<IHistoryGrain>(id);

    public async Task<CreatedMarket> Create(MarketRequest request)
    {
        var hostKey = Keys.NewKey();
        var listing = await Open(Keys.NewId(), request, Keys.Hash(hostKey));
        return new CreatedMarket(listing.Id, hostKey, listing.JoinCode);
    }

    /// <summary>
    /// Opens a lobby for the players of a finished market. Its id is derived from the last market's, and every step is
    /// safe to repeat, so asking again finishes a rematch that a crash cut short.
    /// </summary>
    public async Task<string> Rematch(Rematch rematch, Scenario? other, bool vary)
    {
        var last = rematch.Last;
        var id = Keys.IdFrom(last.Summary.Id + last.HostKeyHash);
        if (await this[id].Summarize() is null)
        {
            var scenario = other ?? rematch.Game;
            double? speed = other is null ? last.Summary.DaysPerSecond : null;
            var copies = last.JoinRules.CopiesAfter(last.Summary.Copies, rematch.Classmates.Length, scenario);
            var request = new MarketRequest(scenario, speed, Paused: true, copies)
            {
                Vary = vary,
                Hints = last.Hints,
                JoinRules = last.JoinRules,
                EarlierRounds = rematch.Rounds,
            };
            await Open(id, request, last.HostKeyHash);
        }

        await GameOf(id).SeatClass(rematch.Classmates);
        await Directory.SwapJoinCodes(last.Summary.Id, id);
        return id;
    }

    /// <summary>Follows a market's class from round to round, as far as those have not been deleted.</summary>
    public async Task<string> LatestRound(string id)
    {
        while (await this[id].NextRound() is { } next && await this[next].Summarize() is not null)
        {
            id = next;
        }

        return id;
    }

    public Task<Listing[]> Listings() => Directory.List();

    /// <summary>Finds a market by its join code, which may be typed in any case, and with spaces or dashes.</summary>
    public Task<Listing?> FindByCode(string typed) =>
        Directory.Find(string.Concat(typed.Where(char.IsLetterOrDigit)).ToUpperInvariant());

    /// <summary>Newest first. A listing has no summary while its market is being opened or erased.</summary>
    public async Task<(Listing Listing, MarketSummary? Summary)[]> List()
    {
        var listings = await Listings();
        return await Task.WhenAll(
            listings.Reverse().Select(async listing => (listing, await this[listing.Id].Summarize()))
        );
    }

    public async Task Delete(string id)
    {
        await this[id].Delete();
        await Directory.Remove(CopyId.Parse(id).Market);
    }

    private async Task<Listing> Open(string id, MarketRequest request, string hostKeyHash)
    {
        var scenario = request.Scenario with { Days = request.Scenario.LiveDays };
        if (Limits.PastLiveLimit(scenario, request.Copies) is { } limit)
        {
            throw new RefusedException(Refusal.Invalid, limit);
        }

        var listing = await Directory.Add(id, request.Origin, request.MostOfOrigin);
        var isVaried = request.Vary && scenario.Game is not null;

        // A bot could try every seed of 32 bits against the supplies that it sees.
        var seed = BitConverter.ToInt64(RandomNumberGenerator.GetBytes(sizeof(long)));
        var opening = new MarketOpening(
            isVaried ? await Task.Run(() => Variation.Of(scenario, seed)) : scenario,
            hostKeyHash,
            request.DaysPerSecond ?? scenario.LiveSpeed,
            request.Paused,
            request.Copies,
            IsSolo: request.Origin == SoloOrigin,
            request.Hints
        )
        {
            JoinRules = request.JoinRules,
            Lesson = new Lesson(request.EarlierRounds, Original: isVaried ? scenario : null),
        };
        await this[listing.Id].Open(opening);
        return listing;
    }
}
