using AgdMarket.Core.Agents;
using AgdMarket.Core.Control;
using AgdMarket.Core.Live;
using AgdMarket.Core.Markets;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Core.Copies;

/// <summary>Writes the briefings of one copy's agents.</summary>
internal sealed class Briefings(MarketControl control, BriefingTerms terms, GameOptions options)
{
    /// <summary>
    /// How many quotes a market may send in a second, and as many orders. Streams accept whatever they are given, so
    /// without this limit one fast market would delay the signals of all the others.
    /// </summary>
    private const double SignalsPerSecond = 5000;

    // A hall's routine checkpoints must leave storage free for its players' prices, so they are further apart.
    private const double CheckpointsPerSecond = 400;
    private const double LongestCheckpointSeconds = 3;

    private readonly Cadence _cadence = Cadence.Of(control);
    private Scenario? _market;
    private Cohort[] _cohorts = [];
    private ILookup<int, int> _cohortsOfGood = null!;
    private ILookup<int, Shock> _supplyShocksOfGood = null!;
    private int _ordersPerRound;

    private double PublishGapSeconds =>
        Math.Max(
            terms.Copies * _ordersPerRound / SignalsPerSecond,
            terms.Clock.IsRunning ? _cadence.SignalDays / terms.Clock.DaysPerSecond : 0
        );

    private Scenario Market => _market ?? throw new InvalidOperationException("No market has been set.");

    public void SetMarket(Scenario market)
    {
        // A new good changes what the cohorts buy, so they are worked out again.
        if (market.Goods.Length != _market?.Goods.Length)
        {
            _cohorts = Cohort.Split(market.Buyers, control.CohortCount);
            _cohortsOfGood = _cohorts
                .SelectMany(cohort => cohort.Goods, (cohort, good) => (Cohort: cohort.Index, Good: good))
                .ToLookup(pair => pair.Good, pair => pair.Cohort);
            _ordersPerRound = _cohorts.Sum(cohort => cohort.Goods.Length);
        }

        _market = market;
        var supplyShocks = market.Shocks.Where(shock => shock.Kind == ShockKind.Supply);
        _supplyShocksOfGood = supplyShocks.ToLookup(shock => shock.Target);
    }

    public SellerBriefing ForSeller(int good)
    {
        var sellers = terms.Copies * Market.Goods.Length;
        return new SellerBriefing(
            terms.Epoch,
            terms.FirstEpoch,
            terms.Clock,
            Market.Goods[good],
            Market.Seed,
            Cohorts: [.. _cohortsOfGood[good]],
            SupplyShocks: [.. _supplyShocksOfGood[good]],
            PublishGapSeconds,
            options.AwaySeconds,
            Math.Clamp(sellers / CheckpointsPerSecond, _cadence.CheckpointSeconds, LongestCheckpointSeconds),
            terms.IsFinished
        );
    }

    public BuyerBriefing ForCohort(int index, IEnumerable<SellerReport> reports)
    {
        var cohort = _cohorts[index];
        var shocks = Market.Shocks.Where(shock => shock.Kind == ShockKind.Budget && cohort.Includes(shock.Target));
        return new BuyerBriefing(
            terms.Epoch,
            terms.Clock,
            cohort,
            PriceScales: [.. Market.Goods.Select(good => good.Rule.Bounds.Scale)],
            LastKnownPrices: [.. reports.Select(report => report.Price)],
            BudgetShocks: [.. shocks],
            PublishGapSeconds
        );
    }
}
