using AgdMarket.Core.Descent;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Core.Variations;

/// <summary>Moves a game's shocks to other days. They keep their order, and those of one day stay together.</summary>
internal static class ShockDays
{
    /// <summary>The logarithm of each gap between shocks moves by up to this much.</summary>
    private const double GapSpread = 0.35;

    /// <summary>Days are made whole only where every gap is this long, so that rounding merges none.</summary>
    private const double ShortestGapToRound = 2;

    /// <summary>A game's length. Without an end, its last shock is given as long to play out as the mean gap.</summary>
    public static double Span(Scenario game)
    {
        double[] days = [.. game.Shocks.Select(shock => shock.Day).Distinct()];
        return game.LiveDays ?? (days is [.., var last] ? Math.Min(last + (last / days.Length), Limits.Days) : 1);
    }

    /// <summary>Shocks that the game would end before are dropped.</summary>
    public static Scenario Redraw(Scenario game, long seed)
    {
        var end = game.LiveDays;
        var events = game.Shocks.Where(shock => end is null || shock.Day < end).GroupBy(shock => shock.Day).ToList();
        if (events.Count == 0)
        {
            return game with { Shocks = [] };
        }

        var span = Span(game);
        double[] marks = [0, .. events.Select(shocks => shocks.Key), span];
        var draws = new RandomStream(seed, "days");
        double[] gaps = [.. marks.Skip(1).Select((day, gap) => (day - marks[gap]) * draws.Factor(GapSpread, gap))];
        var scale = span / gaps.Sum();
        var isRounded = gaps.Min() * scale >= ShortestGapToRound;

        var days = new double[events.Count];
        var elapsed = 0.0;
        for (var index = 0; index < days.Length; index++)
        {
            elapsed = Math.Clamp(elapsed + (gaps[index] * scale), double.Epsilon, span);
            days[index] = isRounded ? Math.Round(elapsed) : elapsed;
        }

        return game with
        {
            Shocks = [.. events.SelectMany((shocks, index) => shocks.Select(shock => shock.On(days[index])))],
        };
    }
}
