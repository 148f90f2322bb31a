using AgdMarket.Core.Guarantees;
using AgdMarket.Core.Live;
using AgdMarket.Core.Markets;

namespace AgdMarket.Grains.Markets;

/// <summary>Puts the sellers' reports and the market's fundamentals together into frames.</summary>
internal sealed class FrameMaker(Scenario scenario, Roster roster, Fundamentals fundamentals)
{
    private const int MostUpdatesSent = 2000;

    private readonly ScenarioConditions _conditions = new(scenario);
    private readonly Queue<(int Good, SellerUpdate Update)> _recent = [];

    /// <summary>Enough updates for a 99% share to mean something, and some for every seller.</summary>
    private readonly int _recentCount = Math.Clamp(40 * scenario.Goods.Length, 1500, 4000);

    public UpdateFrame[] RememberedUpdates => ToFrames(_recent);

    public MarketFrame Make(MarketSummary summary, long sequence)
    {
        var updates = roster.TakeNewUpdates();
        updates.ForEach(_recent.Enqueue);
        while (_recent.Count > _recentCount)
        {
            _recent.Dequeue();
        }

        var economy = fundamentals.Economy;
        var appraisal = economy.Appraise(roster.Reports.Select(report => report.Price));
        var equilibrium = fundamentals.Equilibrium is { Converged: true } known ? known : null;
        var timing = Timing.Of([.. _recent.Select(entry => entry.Update)]);
        return new MarketFrame
        {
            Id = summary.Id,
            Sequence = sequence,
            Name = summary.Name,
            Description = scenario.Description,
            Status = summary.Status,
            Day = summary.Day,
            Days = summary.Days,
            DaysPerSecond = summary.DaysPerSecond,
            Updates = roster.Reports.Sum(report => report.Updates),
            BuyerCount = summary.BuyerCount,
            TotalBudget = economy.TotalBudget,
            Equilibrium = equilibrium is not null ? EquilibriumState.Known : fundamentals.Equilibrium is null ? EquilibriumState.Solving : EquilibriumState.NotFound,
            Gap = equilibrium?.GapFrom(appraisal.Potential),
            Goods = [.. roster.Reports.Select((report, good) => GoodOf(good, report, appraisal.ExcessDemands[good], equilibrium?.Prices[good]))],
            Guarantee = Judge(timing),
            Timing = timing,
            Shocks = fundamentals.LatestShocks,
            RecentUpdates = ToFrames(updates),
        };
    }

    public static Sample SampleOf(MarketFrame frame) => new(
        frame.Day,
        [.. frame.Goods.Select(good => good.Price)],
        [.. frame.Goods.Select(good => good.Stock)],
        [.. frame.Goods.Select(good => good.ExcessDemand)],
        frame.Equilibrium == EquilibriumState.Known ? [.. frame.Goods.Select(good => good.EquilibriumPrice!.Value)] : null,
        frame.Gap);

    private static UpdateFrame[] ToFrames(IEnumerable<(int Good, SellerUpdate Update)> updates) => [.. updates
        .TakeLast(MostUpdatesSent)
        .Select(entry => new UpdateFrame(entry.Good, Math.Round(entry.Update.Day, 6), Math.Round(entry.Update.SignalAge, 6), entry.Update.IsFresh))];

    private GoodFrame GoodOf(int good, SellerReport report, double excessDemand, double? equilibriumPrice) => new()
    {
        Name = scenario.Goods[good].Name,
        Price = report.Price,
        ExcessDemand = excessDemand,
        Stock = report.Books.Stock,
        Sold = report.Books.Sold,
        Unmet = report.Books.Unmet,
        Spoiled = report.Books.Spoiled,
        Revenue = report.Books.Revenue,
        Imbalance = report.Books.Imbalance,
        Controller = "rule",
        Supply = fundamentals.Economy.Supplies[good],
        Capacity = scenario.Goods[good].Capacity,
        Updates = report.Updates,
        EquilibriumPrice = equilibriumPrice,
    };

    private Guarantee Judge(Timing timing)
    {
        SellerSighting[] sellers = [.. scenario.Goods.Select(
            (good, index) => new SellerSighting(good, roster.Reports[index].Books, fundamentals.Economy.Supplies[index], roster.IsSilent(index)))];
        return Guarantee.From(
            _conditions.VerdictIfCovered,
            [.. MeasuredConditions.Apply(_conditions, timing, sellers), _conditions.AboveFloor(fundamentals.Equilibrium, 0)]);
    }
}
