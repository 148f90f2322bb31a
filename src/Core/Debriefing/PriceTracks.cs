using AgdMarket.Core.Games;
using AgdMarket.Core.History;
using AgdMarket.Core.Markets;
using MathNet.Numerics.Statistics;

namespace AgdMarket.Core.Debriefing;

/// <summary>How a good's price stood to its equilibrium on one day.</summary>
/// <param name="Day">The day.</param>
/// <param name="Ratio">A price divided by its equilibrium price, as the median over the copies.</param>
internal sealed record PriceRatio(double Day, double Ratio);

/// <summary>How one good's price stood to its equilibrium through a game.</summary>
/// <param name="Good">The good's name.</param>
/// <param name="Players">In how many copies a player took its seat. If there are any, only those copies count.</param>
/// <param name="Days">Evenly spaced days, leaving out those on which it had no equilibrium price above 0.</param>
internal sealed record PriceTrack(string Good, int Players, PriceRatio[] Days);

/// <summary>How a game's prices closed in on their equilibrium.</summary>
/// <param name="Goods">Up to eight goods in the market's order, which are those with the most players.</param>
/// <param name="OpeningDistance">
/// How far prices began from equilibrium, as a share of it: the median over all goods of the copies that had players,
/// or of all copies if none had. It is absent if no equilibrium price was known and above 0.
/// </param>
/// <param name="ClosingDistance">The same on the last day.</param>
internal sealed record PriceTracks(PriceTrack[] Goods, double? OpeningDistance, double? ClosingDistance)
{
    private const int MostGoods = 8;
    private const int Slots = 120;

    public static PriceTracks Of(Good[] goods, PlayedCopy[] copies, Sample[][] histories, double lastDay)
    {
        Sample[][] Where(Func<PlayedCopy, bool> isPlayed) => [.. histories.Where((_, copy) => isPlayed(copies[copy]))];
        Sample[][] OrAll(Sample[][] played) => played.Length > 0 ? played : histories;

        var tracks = Enumerable
            .Range(0, copies.Max(copy => copy.Reports.Length))
            .Select(good => (Good: good, Played: Where(copy => IsPlayed(copy, good))))
            .OrderByDescending(each => each.Played.Length)
            .Take(MostGoods)
            .OrderBy(each => each.Good)
            .Select(each => new PriceTrack(
                goods[each.Good].Name,
                each.Played.Length,
                Track(OrAll(each.Played), each.Good, lastDay)
            ));
        var counted = OrAll(Where(copy => copy.Reports.Any(report => report.Seat.Stints.Length > 0)));
        return new PriceTracks(
            [.. tracks],
            Distance(counted.Select(history => history.FirstOrDefault(HasEquilibrium))),
            Distance(counted.Select(history => history.LastOrDefault(HasEquilibrium)))
        );
    }

    private static bool IsPlayed(PlayedCopy copy, int good) =>
        good < copy.Reports.Length && copy.Reports[good].Seat.Stints.Length > 0;

    private static bool HasEquilibrium(Sample sample) => sample.EquilibriumPrices is not null;

    private static PriceRatio[] Track(Sample[][] histories, int good, double lastDay)
    {
        // Copies are sampled on different days, so each gives its latest sample by the end of a slot.
        PriceRatio? On(double day) =>
            MedianOf(histories.Select(history => RatioOf(Array.FindLast(history, each => each.Day <= day), good)))
                is { } ratio
                ? new PriceRatio(day, ratio)
                : null;
        var days = Enumerable.Range(0, Slots + 1).Select(slot => lastDay * ((double)slot / Slots)).Distinct();
        return [.. days.Select(On).OfType<PriceRatio>()];
    }

    private static double? Distance(IEnumerable<Sample?> samples) =>
        MedianOf(
            samples
                .OfType<Sample>()
                .SelectMany(sample => sample.Prices.Select((_, good) => RatioOf(sample, good)))
                .Select(ratio => ratio is { } known ? Math.Abs(known - 1) : (double?)null)
        );

    private static double? RatioOf(Sample? sample, int good) =>
        sample?.EquilibriumPrices is { } prices
        && good < prices.Length
        && double.IsFinite(sample.Prices[good] / prices[good])
            ? sample.Prices[good] / prices[good]
            : null;

    private static double? MedianOf(IEnumerable<double?> values) =>
        values.OfType<double>().ToArray() is { Length: > 0 } known ? known.Median() : null;
}
