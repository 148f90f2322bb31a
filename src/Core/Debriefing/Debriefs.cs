using AgdMarket.Core.Games;
using AgdMarket.Core.History;
using AgdMarket.Core.Scenarios;
using AgdMarket.Core.Seats;

namespace AgdMarket.Core.Debriefing;

/// <summary>
/// A player on one day, beside the scenario's rule in her place. The rule's figures are absent where there is no par.
/// </summary>
/// <param name="Day">The day.</param>
/// <param name="Price">Her price.</param>
/// <param name="RulePrice">The price that the rule would have had.</param>
/// <param name="EquilibriumPrice">Her good's equilibrium price, where it was known.</param>
/// <param name="Stock">Her stock, as a share of her warehouse's capacity.</param>
/// <param name="RuleStock">The stock that the rule would have had, as a share of the same capacity.</param>
/// <param name="Score">Her score so far.</param>
/// <param name="Par">The rule's score so far.</param>
internal sealed record DebriefPoint(
    double Day,
    double Price,
    double? RulePrice,
    double? EquilibriumPrice,
    double Stock,
    double? RuleStock,
    double Score,
    double? Par
);

/// <summary>How far the prices of the played seats were from equilibrium around one day.</summary>
/// <param name="Day">The day.</param>
/// <param name="Players">The mean distance of the players' prices, as a share of the equilibrium price.</param>
/// <param name="Rule">The same for the rule in those seats, in a market without players.</param>
internal sealed record ClassPoint(double Day, double Players, double Rule);

/// <summary>Works out the charts that are shown when a game is over.</summary>
internal static class Debriefs
{
    /// <summary>The class's chart averages over this many equal stretches of the game.</summary>
    private const int ClassSlots = 180;

    /// <summary>A player's days, beside those of the rule in her place.</summary>
    public static DebriefPoint[] OfPlayer(Scenario scenario, PlayedCopy copy, Sample[] history, PlayerId id)
    {
        var good = scenario.AllGoods()[id.Good];
        var report = copy.Reports[id.Good];
        var stint = report.Seat.Stints.Single(stint => stint.Number == id.Stint);
        var lastDay = stint.End?.Day ?? report.Day;
        var replay = copy.IsFullyRecorded ? Par.InPlaceOf(scenario, copy.Moves, id.Good, id.Stint, lastDay) : null;
        var ruleOpening = replay?.LookAt(id.Good, stint.FromDay).Books ?? default;

        // A sample's scores run from the seller's opening, and the player's from when she took the seat.
        var scoreBefore = scenario.Rules.Between(default, stint.Opening, good).Score;

        DebriefPoint PointAt(Sample sample)
        {
            var rule = replay?.LookAt(id.Good, sample.Day);
            return new DebriefPoint(
                sample.Day,
                Price: sample.Prices[id.Good],
                RulePrice: rule?.Price,
                EquilibriumPrice: sample.EquilibriumPrices?[id.Good],
                Stock: sample.Stocks[id.Good] / good.Capacity,
                RuleStock: rule?.Books.Stock / good.Capacity,
                Score: Math.Max((sample.Scores?[id.Good] ?? 0) - scoreBefore, 0),
                Par: rule is null ? null : scenario.Rules.Between(ruleOpening, rule.Books, good).Score
            );
        }

        return [.. SamplesOf(history, id.Good, stint.FromDay, lastDay).Select(PointAt)];
    }

    /// <summary>The samples between two days in which a good had entered.</summary>
    public static Sample[] SamplesOf(Sample[] history, int good, double fromDay, double toDay) =>
        [.. history.Where(sample => sample.Day >= fromDay && sample.Day <= toDay && good < sample.Prices.Length)];

    /// <summary>How far the players' prices were from equilibrium, beside the rule's in the same seats.</summary>
    public static ClassPoint[] OfClass(Scenario scenario, PlayedCopy[] copies, Sample[][] histories, double lastDay)
    {
        var ruleAlone = new Replay(scenario, lastDay, []);
        ClassPoint Compare(PlayedPrice played) =>
            new(
                played.Day,
                Players: Distance(played.Price, played.Equilibrium),
                Rule: Distance(ruleAlone.LookAt(played.Good, played.Day).Price, played.Equilibrium)
            );
        int SlotOf(ClassPoint point) => (int)(ClassSlots * point.Day / Math.Max(lastDay, double.Epsilon));

        // A replay only goes forwards, so the prices of all copies are put in order of day.
        var prices = copies
            .Zip(histories)
            .SelectMany(pair => PlayedPrices(pair.First, pair.Second))
            .OrderBy(played => played.Day);
        return [.. prices.Select(Compare).GroupBy(SlotOf).Select(Average)];
    }

    /// <summary>The sampled prices of seats that a player held, where the equilibrium price was above zero.</summary>
    private static IEnumerable<PlayedPrice> PlayedPrices(PlayedCopy copy, Sample[] history)
    {
        foreach (var sample in history)
        {
            if (sample.EquilibriumPrices is not { } equilibrium)
            {
                continue;
            }

            foreach (var (good, report) in copy.Reports.Take(sample.Prices.Length).Index())
            {
                if (equilibrium[good] > 0 && report.Seat.Stints.Any(stint => Covers(stint, sample.Day)))
                {
                    yield return new PlayedPrice(sample.Day, good, sample.Prices[good], equilibrium[good]);
                }
            }
        }
    }

    private static bool Covers(Stint stint, double day) =>
        day >= stint.FromDay && (stint.End is null || day <= stint.End.Day);

    private static double Distance(double price, double equilibrium) => Math.Abs((price / equilibrium) - 1);

    private static ClassPoint Average(IEnumerable<ClassPoint> points) =>
        new(
            points.Average(point => point.Day),
            points.Average(point => point.Players),
            points.Average(point => point.Rule)
        );

    private readonly record struct PlayedPrice(double Day, int Good, double Price, double Equilibrium);
}
