namespace AgdMarket.Core.Games;

/// <summary>A standing, and the skill behind its points, which still tells players apart at 0 and at 100.</summary>
internal readonly record struct RatedPlayer(Standing Standing, double Skill);

/// <summary>Puts players in order of points.</summary>
internal static class Ranking
{
    /// <summary>The ranked players, best first, and then the rest.</summary>
    public static Standing[] Of(IEnumerable<RatedPlayer> players)
    {
        var byIsRanked = players.OrderByDescending(Result).ToLookup(player => IsRanked(player.Standing));
        var ranked = Number(byIsRanked[true], Result, (player, rank) => player.Standing with { Rank = rank });
        return [.. ranked, .. byIsRanked[false].Select(player => player.Standing)];
    }

    /// <summary>Gives ranks to entries that are in order. Equal results share a rank, as in 1, 2, 2, 4.</summary>
    public static IEnumerable<TRanked> Number<T, TResult, TRanked>(
        IEnumerable<T> bestFirst,
        Func<T, TResult> resultOf,
        Func<T, int, TRanked> withRank
    )
    {
        var rank = 0;
        TResult? ahead = default;
        foreach (var (index, entry) in bestFirst.Index())
        {
            var result = resultOf(entry);
            rank = index > 0 && EqualityComparer<TResult>.Default.Equals(result, ahead) ? rank : index + 1;
            ahead = result;
            yield return withRank(entry, rank);
        }
    }

    private static (double? Points, double Skill) Result(RatedPlayer player) => (player.Standing.Points, player.Skill);

    private static bool IsRanked(Standing standing) =>
        standing is { Points: not null, Status: not PlayerStatus.Removed };
}
