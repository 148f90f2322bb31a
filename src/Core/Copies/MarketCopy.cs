using AgdMarket.Core.Control;
using AgdMarket.Core.Guarantees;
using AgdMarket.Core.Live;
using AgdMarket.Core.Markets;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Core.Copies;

/// <summary>
/// One of a market's copies, with its own agents and history. All copies share their fundamentals until a good enters.
/// The tastes for that good depend on each copy's prices, so from then on each has its own.
/// </summary>
internal sealed class MarketCopy(
    CopyId id,
    Scenario opening,
    Fundamentals shared,
    MarketControl control,
    BriefingTerms terms,
    MarketServices services
) : IDisposable
{
    // Timing is measured over the recent updates. All copies together keep enough for a 99th percentile to mean
    // something, and some for every seller.
    private const int RecentUpdatesPerGood = 40;
    private const int FewestRecentUpdatesInAll = 1500;
    private const int MostRecentUpdatesInAll = 4000;
    private const int FewestRecentUpdatesPerCopy = 40;

    private readonly int _openingGoodCount = opening.Goods.Length;
    private readonly Queue<(int Good, SellerUpdate Update)> _recentUpdates = [];

    public CopyId Id => id;

    /// <summary>The scenario, with the host's shocks and the goods that have entered.</summary>
    public Scenario Market { get; private set; } = opening;

    public AgentConnections Agents { get; } = new(id, control, terms, services);

    public Fundamentals Fundamentals { get; private set; } = shared;

    public HistoryLink History { get; } = new(services.Actors.History(id), services.Host);

    public IReadOnlyCollection<(int Good, SellerUpdate Update)> RecentUpdates => _recentUpdates;

    /// <summary>What the check of the paper's conditions needs to know about each seller.</summary>
    public IEnumerable<SellerObservation> Observations => Agents.Reports.Select(Observe);

    /// <summary>
    /// Sets the market's shocks, admits the goods whose entry prices have been stored, and marks every agent as needing
    /// a briefing.
    /// </summary>
    public void Apply(Shock[] shocks, double[][][] entryPrices)
    {
        var admitted = Market.Goods.Length - _openingGoodCount;
        var newEntries = entryPrices[admitted..];
        Market = Market with { Shocks = shocks };
        if (newEntries.Length > 0)
        {
            DisposeOwnFundamentals();
            Market = newEntries.Aggregate(Market, (market, pricesByCopy) => market.Admit(pricesByCopy[id.Copy]));
            Fundamentals = new Fundamentals(Market, services.Host);
        }

        Agents.SetMarket(Market);
        Agents.RequireBriefings();
    }

    /// <summary>Returns the updates since the last call of this, and adds them to the recent ones.</summary>
    public (int Good, SellerUpdate Update)[] TakeNewUpdates()
    {
        var updates = Agents.TakeNewUpdates();
        foreach (var update in updates)
        {
            _recentUpdates.Enqueue(update);
        }

        var kept = CountRecentUpdatesKept(_openingGoodCount, terms.Copies);
        while (_recentUpdates.Count > kept)
        {
            _recentUpdates.Dequeue();
        }

        return updates;
    }

    public void Dispose()
    {
        History.Stop();
        DisposeOwnFundamentals();
    }

    private static int CountRecentUpdatesKept(int goods, int copies)
    {
        var inAll = Math.Clamp(RecentUpdatesPerGood * goods, FewestRecentUpdatesInAll, MostRecentUpdatesInAll);
        return Math.Max(inAll / copies, FewestRecentUpdatesPerCopy);
    }

    private SellerObservation Observe(SellerReport report, int good) =>
        new(
            Market.Goods[good],
            report.Books,
            Fundamentals.Economy.Supplies[good],
            Agents.IsSilent(good),
            report.Seat.PlayerPrices
        );

    /// <summary>The market disposes of the shared fundamentals, which this copy has until a good enters.</summary>
    private void DisposeOwnFundamentals()
    {
        if (Market.Goods.Length > _openingGoodCount)
        {
            Fundamentals.Dispose();
        }
    }
}
