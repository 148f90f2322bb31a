using AgdMarket.Core.Descent;
using AgdMarket.Core.Live;
using AgdMarket.Core.Markets;
using AgdMarket.Grains.Descent;
using Microsoft.Extensions.Logging;

namespace AgdMarket.Grains.Markets;

/// <summary>
/// A market's line to its agents: it briefs those who need it and collects the sellers' reports. An agent has at most one
/// call outstanding, and one who is slow to answer is passed over until she does.
/// </summary>
internal sealed class Roster
{
    /// <summary>The orders that a market's cohorts may send in a second. It sets how long each folds prices together.</summary>
    private const double OrdersPerSecond = 6000;
    private const double SilentAfterSeconds = 2;

    private readonly Scenario _scenario;
    private readonly WallClock _wall;
    private readonly ILogger _logger;
    private readonly Cohort[] _cohorts;
    private readonly ILookup<int, int> _cohortsOfGood;
    private readonly Link<ISellerGrain>[] _sellers;
    private readonly Link<IBuyerGrain>[] _buyers;
    private readonly List<(int Good, SellerUpdate Update)> _newUpdates = [];
    private ILookup<int, Shock> _supplyShocks = Array.Empty<Shock>().ToLookup(shock => shock.Target);
    private Shock[] _budgetShocks = [];

    public Roster(string marketId, Scenario scenario, int cohortCount, IGrainFactory grains, WallClock wall, ILogger logger)
    {
        (_scenario, _wall, _logger) = (scenario, wall, logger);
        _cohorts = Cohort.Split(scenario.Buyers, cohortCount);
        _cohortsOfGood = _cohorts.SelectMany(cohort => cohort.Goods, (cohort, good) => (cohort.Index, good)).ToLookup(pair => pair.good, pair => pair.Index);
        _sellers = [.. scenario.Goods.Select((_, good) => new Link<ISellerGrain>(grains.GetGrain<ISellerGrain>(new AgentKey(marketId, good).ToString())))];
        _buyers = [.. _cohorts.Select(cohort => new Link<IBuyerGrain>(grains.GetGrain<IBuyerGrain>(new AgentKey(marketId, cohort.Index).ToString())))];
        Reports = [.. scenario.Goods.Select(SellerReport.Opening)];
    }

    /// <summary>The last that was heard from each seller.</summary>
    public SellerReport[] Reports { get; }

    public bool OwesBriefings => _sellers.Any(link => link.NeedsBriefing) || _buyers.Any(link => link.NeedsBriefing);

    public bool AwaitsAnswers => _sellers.Any(link => !link.Call.IsCompleted) || _buyers.Any(link => !link.Call.IsCompleted);

    public bool IsSilent(int good) => _wall.Seconds - _sellers[good].UnansweredSince > SilentAfterSeconds;

    /// <summary>The clock or the shocks have changed, so every agent is to be briefed again.</summary>
    public void Rebrief(Shock[] shocks)
    {
        _supplyShocks = shocks.Where(shock => shock.Kind == ShockKind.Supply).ToLookup(shock => shock.Target);
        _budgetShocks = [.. shocks.Where(shock => shock.Kind == ShockKind.Budget)];
        Array.ForEach(_sellers, link => link.NeedsBriefing = true);
        Array.ForEach(_buyers, link => link.NeedsBriefing = true);
    }

    /// <summary>Briefings go out only with an epoch that has been stored and not used before.</summary>
    public Task CallSellers(SharedClock clock, long? epoch) => Task.WhenAll(_sellers.Select((link, good) => Call(link, epoch, async brief =>
    {
        if (brief is { } newEpoch)
        {
            await link.Grain.Brief(new SellerBriefing(newEpoch, clock, _scenario.Goods[good], _scenario.Seed, [.. _cohortsOfGood[good]], [.. _supplyShocks[good]]));
        }

        var report = await link.Grain.Report(Reports[good].Updates);
        Reports[good] = report ?? Reports[good];
        _newUpdates.AddRange(report?.NewUpdates.Select(update => (good, update)) ?? []);
        return report is not null;
    })));

    public Task CallBuyers(SharedClock clock, long? epoch) => Task.WhenAll(_buyers.Select((link, index) => Call(link, epoch, async brief =>
    {
        if (brief is { } newEpoch)
        {
            await link.Grain.Brief(new BuyerBriefing(
                newEpoch,
                clock,
                _cohorts[index],
                [.. _scenario.Goods.Select(good => good.Rule.Bounds.Scale)],
                [.. Reports.Select(report => report.Price)],
                [.. _budgetShocks.Where(shock => _cohorts[index].Includes(shock.Target))],
                _cohorts.Sum(cohort => cohort.Goods.Length) / OrdersPerSecond));
        }

        return await link.Grain.IsBriefed();
    })));

    /// <summary>The updates reported since this was last asked, in order of day.</summary>
    public List<(int Good, SellerUpdate Update)> TakeNewUpdates()
    {
        var updates = _newUpdates.OrderBy(entry => entry.Update.Day).ToList();
        _newUpdates.Clear();
        return updates;
    }

    public async Task CloseAll()
    {
        await Task.WhenAll(_sellers.Select(link => link.Call).Concat(_buyers.Select(link => link.Call)));
        await Task.WhenAll(_sellers.Select(link => link.Grain.Close()).Concat(_buyers.Select(link => link.Grain.Close())));
    }

    private Task Call<T>(Link<T> link, long? epoch, Func<long?, Task<bool>> briefAndAsk)
        where T : IGrain
    {
        async Task Run()
        {
            var brief = link.NeedsBriefing ? epoch : null;
            link.NeedsBriefing &= brief is null;
            link.UnansweredSince ??= _wall.Seconds;
            try
            {
                var isBriefed = await briefAndAsk(brief);
                link.NeedsBriefing |= !isBriefed;
                link.UnansweredSince = null;
            }
            catch (Exception error)
            {
                link.NeedsBriefing = true;
                _logger.NoAnswer(error, link.Grain.GetGrainId());
            }
        }

        return link.Call.IsCompleted ? link.Call = Run() : Task.CompletedTask;
    }

    private sealed class Link<T>(T grain)
    {
        public T Grain => grain;

        public Task Call { get; set; } = Task.CompletedTask;

        public bool NeedsBriefing { get; set; } = true;

        public double? UnansweredSince { get; set; }
    }
}
