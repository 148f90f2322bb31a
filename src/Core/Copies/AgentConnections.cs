using AgdMarket.Core.Actors;
using AgdMarket.Core.Agents;
using AgdMarket.Core.Control;
using AgdMarket.Core.Live;
using AgdMarket.Core.Markets;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Core.Copies;

/// <summary>
/// A market's links to the sellers and cohorts of one copy. It briefs those that need it, and keeps each seller's
/// latest report.
/// </summary>
internal sealed class AgentConnections(CopyId id, MarketControl control, BriefingTerms terms, MarketServices services)
{
    private readonly Briefings _briefings = new(control, terms, services.Options);
    private readonly List<IActorRef<ISeller>> _sellers = [];
    private readonly List<IActorRef<IBuyers>> _buyers = [];
    private readonly List<AgentLink> _sellerLinks = [];
    private readonly List<AgentLink> _buyerLinks = [];

    /// <summary>For each seller, how many of her updates have been collected.</summary>
    private readonly List<long> _updatesSeen = [];
    private readonly List<(int Good, SellerUpdate Update)> _newUpdates = [];

    /// <summary>The goods whose seller may have a later state than her known report shows.</summary>
    private readonly HashSet<int> _inDoubt = [];

    /// <summary>Each seller's latest report, by her good's index.</summary>
    public List<SellerReport> Reports { get; } = [];

    /// <summary>Whether a player has changed something since the last frame.</summary>
    public bool HasPlayerChanges { get; set; }

    public bool NeedsEpoch =>
        _sellerLinks.Exists(link => link.NeedsEpoch) || _buyerLinks.Exists(link => link.NeedsEpoch);

    /// <summary>Whether every agent has stopped by its latest briefing, and every seller is stored.</summary>
    public bool IsAtRest => _buyerLinks.TrueForAll(link => link.IsSettled) && Goods.All(IsSellerAtRest);

    public bool HasSilentSeller => _sellerLinks.Exists(link => link.IsSilent);

    public bool HasAnySellerReported => Reports.Exists(IsFromSeller);

    /// <summary>Until this holds, the market cannot say who has which seat.</summary>
    public bool KnowsEverySeat => _inDoubt.Count == 0 && Reports.TrueForAll(IsFromSeller);

    private IEnumerable<int> Goods => Enumerable.Range(0, Reports.Count);

    private IEnumerable<AgentLink> Links => _sellerLinks.Concat(_buyerLinks);

    /// <summary>The stand-in for a seller who has not reported yet has no stamp.</summary>
    public static bool IsFromSeller(SellerReport report) => report.Stamp != default;

    public IActorRef<ISeller> Seller(int good) => _sellers[good];

    public bool IsSilent(int good) => _sellerLinks[good].IsSilent;

    /// <summary>Whether something holds of every seller's report. One whose record is damaged is left out.</summary>
    public bool AllReadableSellers(Func<SellerReport, bool> holds) =>
        Goods.All(good => _sellerLinks[good].IsUnreadable || holds(Reports[good]));

    /// <summary>Sets the goods and the shocks of the briefings, and links the agents that are new.</summary>
    public void SetMarket(Scenario market)
    {
        _briefings.SetMarket(market);
        while (_buyers.Count < control.CohortCount)
        {
            AddCohort();
        }

        foreach (var good in market.Goods.Skip(_sellers.Count))
        {
            AddSeller(good);
        }
    }

    /// <summary>Marks every agent as needing a new briefing, which the next call to it sends.</summary>
    public void RequireBriefings()
    {
        foreach (var link in Links)
        {
            link.NeedsBriefing = true;
        }
    }

    /// <summary>Briefs the sellers who need it, and asks each for a report.</summary>
    public IEnumerable<Task> CallSellers() => _sellerLinks.Select(link => link.Call());

    /// <summary>Briefs the cohorts that need it, and asks each whether it is briefed.</summary>
    public IEnumerable<Task> CallBuyers() => _buyerLinks.Select(link => link.Call());

    /// <summary>For a stopped clock. An agent that is at rest has nothing new to say.</summary>
    public IEnumerable<Task> CallThoseNotAtRest()
    {
        var sellers = Goods.Where(good => !IsSellerAtRest(good)).Select(good => _sellerLinks[good]);
        return _buyerLinks.Where(link => !link.IsSettled).Concat(sellers).Select(link => link.Call());
    }

    /// <summary>Passes a player's request to her seller, and keeps the report that she answers with.</summary>
    public async Task<SellerReport> AskSeller(int good, Func<ISeller, long, Task<SellerReport>> request)
    {
        var firstEpoch = terms.FirstEpoch;
        try
        {
            var report = await _sellers[good].Call(seller => request(seller, firstEpoch));
            Accept(good, report);
            return report;
        }
        catch (Exception error) when (error is not RefusedException { Refusal: not Refusal.Busy })
        {
            // She may be restarting, or have made the move after all. A running market's polls would show that.
            if (!terms.Clock.IsRunning)
            {
                _sellerLinks[good].NeedsBriefing = true;
                services.CheckAgents();
            }

            throw;
        }
    }

    /// <summary>The updates that were reported since the last call of this, in order of day.</summary>
    public (int Good, SellerUpdate Update)[] TakeNewUpdates()
    {
        var updates = _newUpdates.OrderBy(entry => entry.Update.Day).ToArray();
        _newUpdates.Clear();
        return updates;
    }

    public Task WhenCallsEnd() => Task.WhenAll(Links.Select(link => link.LatestCall));

    /// <summary>Asks the agents to leave memory. One that misses this is collected later, as idle.</summary>
    public void Unload()
    {
        var epoch = terms.Epoch;
        foreach (var agent in _sellers.Concat<IActorRef<IMarketAgent>>(_buyers))
        {
            _ = agent.Call(each => each.Unload(epoch)).IgnoringFailure();
        }
    }

    private bool IsSellerAtRest(int good) =>
        _sellerLinks[good] is { IsSettled: true } link && (link.IsUnreadable || Reports[good].IsStored);

    private void AddCohort()
    {
        var index = _buyers.Count;
        var cohort = services.Actors.Buyers(new AgentKey(id.ToString(), index));
        Task Brief()
        {
            var briefing = _briefings.ForCohort(index, Reports);
            return cohort.Call(buyers => buyers.Brief(briefing));
        }

        _buyers.Add(cohort);
        _buyerLinks.Add(new AgentLink(services.Host, terms, Brief, () => cohort.Call(buyers => buyers.BriefedEpoch())));
    }

    private void AddSeller(Good good)
    {
        var index = _sellers.Count;
        Task Brief()
        {
            var briefing = _briefings.ForSeller(index);
            return _sellers[index].Call(seller => seller.Brief(briefing));
        }

        _sellers.Add(services.Actors.Seller(new AgentKey(id.ToString(), index)));
        _sellerLinks.Add(new AgentLink(services.Host, terms, Brief, () => CollectReport(index)));
        _updatesSeen.Add(0);
        Reports.Add(SellerReport.Opening(good));
    }

    /// <summary>Returns the epoch of her briefing, or 0 if she has none, and so no report.</summary>
    private async Task<long> CollectReport(int good)
    {
        var updatesSeen = _updatesSeen[good];
        if (await _sellers[good].Call(seller => seller.Report(updatesSeen)) is not { } report)
        {
            return 0;
        }

        Accept(good, report);
        _updatesSeen[good] = report.Updates;
        foreach (var update in report.NewUpdates)
        {
            _newUpdates.Add((good, update));
        }

        return report.Stamp.Epoch;
    }

    /// <summary>
    /// Keeps a report, unless a later one has already come. Reports come from polls and as answers to players' moves,
    /// and either may be the first to show a move.
    /// </summary>
    private void Accept(int good, SellerReport report)
    {
        var known = Reports[good];
        if (report.Stamp.Epoch < known.Stamp.Epoch)
        {
            // Either this is old, or she has restarted under a late briefing and the known report is the old one.
            _inDoubt.Add(good);
            _sellerLinks[good].NeedsBriefing = true;
            services.RequestStep();
        }

        if (!report.Stamp.IsAfter(known.Stamp))
        {
            return;
        }

        Reports[good] = report;
        _inDoubt.Remove(good);

        // Past the moves that are kept the count stands still, so the price is compared as well.
        var hasMoved =
            report.Seat.MoveCount != known.Seat.MoveCount || report.Seat.Current?.Player != known.Seat.Current?.Player;
        var hasNewPrice = report.Seat.PlayerPrices && report.Price != known.Price;
        HasPlayerChanges |= hasMoved || hasNewPrice;
        var isAwaySooner = report.AwayAtSeconds < known.AwayAtSeconds;
        if (hasMoved || hasNewPrice || isAwaySooner || (known.IsStored && !report.IsStored))
        {
            services.RequestStep();
        }
    }
}
