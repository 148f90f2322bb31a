namespace AgdMarket.Core.Games;

/// <summary>A standing, and the skill behind its points, which still tells players apart at 0 and at 100.</summary>
internal readonly record struct RatedPlayer(Standing Standing, double Skill);

/// <summary>Puts players in order of points.</summary>
internal static class Ranking
{
    /// <summary>The ranked players, best first, and then the rest. Equals share a rank, as in 1, 2, 2, 4.</summary>
    public static Standing[] Of(IEnumerable<RatedPlayer> players)
    {
        var byIsRanked = players.OrderByDescending(Result).ToLookup(player => IsRanked(player.Standing));
        List<Standing> ranked = [];
        RatedPlayer? previous = null;
        foreach (var player in byIsRanked[true])
        {
            var isTied = previous is { } ahead && Result(ahead) == Result(player);
            ranked.Add(player.Standing with { Rank = isTied ? ranked[^1].Rank : ranked.Count + 1 });
            previous = player;
        }

        return [.. ranked, .. byIsRanked[false].Select(player => player.Standing)];
    }

    private static (double? Points, double Skill) Result(RatedPlayer player) => (player.Standing.Points, player.Skill);

    private static bool IsRanked(Standing standing) =>
        standing is { Points: not null, Status: not PlayerStatus.Removed };
}
