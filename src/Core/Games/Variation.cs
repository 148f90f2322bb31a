using AgdMarket.Core.Descent;
using AgdMarket.Core.Scenarios;
using AgdMarket.Core.Variations;

namespace AgdMarket.Core.Games;

/// <summary>Varies a game, so that a round that was seen before gives away nothing, and the next is as hard.</summary>
internal static class Variation
{
    private const int MostAttempts = 40;

    /// <summary>An attempt whose difficulty is this close to the original's, as a log ratio, ends the search.</summary>
    private const double CloseEnough = 0.15;

    /// <summary>
    /// The same seed gives the same game. The result does not hold the seed, which must stay secret. A game that is too
    /// large to check, or whose equilibria leave the price band in every attempt, keeps the order and the directions
    /// of its shocks.
    /// </summary>
    public static Scenario Of(Scenario game, long seed)
    {
        var disguised = Disguise.Of(ShockDays.Redraw(game, seed), seed) with
        {
            Seed = (long)new RandomStream(seed, "timetables").Between(1, int.MaxValue, 0),
        };
        var attempts = Math.Min(EquilibriumPath.Affordable(disguised) - 1, MostAttempts);
        if (attempts < 1 || EquilibriumPath.Of(disguised) is not { } original)
        {
            return disguised;
        }

        var best = disguised;
        var bestUnlikeness = double.PositiveInfinity;
        for (var attempt = 0; attempt < attempts && bestUnlikeness > CloseEnough; attempt++)
        {
            var opened = OpeningPrices.Redraw(disguised, original.Opening, new(seed, $"opening/{attempt}"));
            var varied = ShockStory.Redraw(opened, new(seed, $"order/{attempt}"), new(seed, $"shocks/{attempt}"));
            var path = EquilibriumPath.Of(varied);
            if (path is not null && path.IsAsReachableAs(original) && path.Unlikeness(original) < bestUnlikeness)
            {
                best = varied;
                bestUnlikeness = path.Unlikeness(original);
            }
        }

        return best;
    }
}
