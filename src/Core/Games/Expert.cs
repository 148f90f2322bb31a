using AgdMarket.Core.Markets;
using AgdMarket.Core.Scenarios;
using AgdMarket.Core.Scoring;

namespace AgdMarket.Core.Games;

/// <summary>
/// The scripted player who earns full points. She sees only what a player sees: her price, her stock, today's supply,
/// the days that are left, and her demand as it was a delay ago. From those she learns how demand answers her price.
/// </summary>
internal sealed class Expert(Scenario scenario, Good good, double fromDay)
{
    private const double LongestDaysPerDecision = 2;
    private const double ShortestDaysPerDecision = 0.25;

    /// <summary>With a small warehouse she decides this often in the time that her supply takes to fill it.</summary>
    private const double DecisionsPerFilling = 6;

    /// <summary>The most by which one decision moves the logarithm of her price.</summary>
    private const double LargestLogStep = 0.4;

    /// <summary>She never aims to sell less than this share of her supply.</summary>
    private const double LeastSales = 0.3;

    /// <summary>Her first guess is an elasticity of 1, and it weighs as much as one price change of 10%.</summary>
    private const double WeightOfFirstGuess = 0.01;

    /// <summary>A lower estimate would make her overreact to every change in demand.</summary>
    private const double LeastElasticity = 0.5;

    private readonly double _daysPerDecision = Math.Clamp(
        good.Capacity / good.Supply / DecisionsPerFilling,
        ShortestDaysPerDecision,
        LongestDaysPerDecision
    );

    /// <summary>Demand that has been measured, and that she has yet to hear of.</summary>
    private readonly Queue<Sighting> _underWay = new();
    private Sighting? _lastHeard;
    private long _decisions;
    private double _logPriceSum;

    // The sums of a least-squares fit of the changes in log demand to the changes in log price.
    private double _squaredPriceChanges = WeightOfFirstGuess;
    private double _demandResponses = WeightOfFirstGuess;

    public double NextDecisionDay => DayOf(_decisions);

    /// <summary>The day from which the next news of her demand will date.</summary>
    public double NextSightingDay => Math.Max(DayOf(_decisions + _underWay.Count) - good.Delay.Mean, fromDay);

    /// <summary>Call on <see cref="NextSightingDay"/>.</summary>
    public void Sight(double price, double demand) =>
        _underWay.Enqueue(new Sighting(Math.Log(price), Math.Log(Math.Max(demand, Limits.SmallestAmount))));

    /// <summary>Call on <see cref="NextDecisionDay"/>. Returns the price that she wants.</summary>
    public double Decide(double price, double stock, double supply)
    {
        _logPriceSum += Math.Log(price);
        var outlook = new StockOutlook(
            stock / supply,
            SellerState.SurplusDays(stock, good.Capacity, supply),
            (scenario.LiveDays ?? double.PositiveInfinity) - NextDecisionDay,
            _daysPerDecision,
            Math.Log(price) - (_logPriceSum / (_decisions + 1))
        );
        var news = _underWay.Dequeue();
        _decisions++;
        LearnFrom(news);

        var sales = supply * Math.Max(scenario.Rules.Score.BestSales(outlook), LeastSales);
        var elasticity = Math.Max(_demandResponses / _squaredPriceChanges, LeastElasticity);
        var logPrice = news.LogPrice + ((news.LogDemand - Math.Log(sales)) / elasticity);
        var step = Math.Clamp(logPrice - Math.Log(price), -LargestLogStep, LargestLogStep);
        var (min, max) = scenario.Rules.BandOf(good);
        return Math.Clamp(price * Math.Exp(step), min, max);
    }

    /// <summary>Like a player, she takes a moment over her first decision.</summary>
    private double DayOf(long decision) => fromDay + ((decision + 0.5) * _daysPerDecision);

    private void LearnFrom(Sighting news)
    {
        if (_lastHeard is { } last)
        {
            var priceChange = news.LogPrice - last.LogPrice;
            _squaredPriceChanges += priceChange * priceChange;
            _demandResponses += priceChange * (last.LogDemand - news.LogDemand);
        }

        _lastHeard = news;
    }

    private readonly record struct Sighting(double LogPrice, double LogDemand);
}
