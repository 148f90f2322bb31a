using AgdMarket.Core.Games;

namespace AgdMarket.Core.Lessons;

/// <summary>The finished rounds of a lesson, and a row for each person who played in any, best first.</summary>
internal sealed record LessonTable(LessonRound[] Rounds, LessonRow[] Rows)
{
    public static LessonTable Of(PlayedRound[] rounds)
    {
        var people = rounds
            .SelectMany((round, index) => round.Results.Select(result => (Round: index, Result: result)))
            .GroupBy(entry => entry.Result.Person);
        var rows = people.Select((person, index) => RowOf(index + 1, [.. person], rounds.Length));
        var byIsRanked = rows.OrderByDescending(row => row.Total).ToLookup(IsRanked);
        var ranked = Ranking.Number(byIsRanked[true], row => row.Total, (row, rank) => row with { Rank = rank });
        return new LessonTable(
            Array.ConvertAll(rounds, round => new LessonRound(round.Number, round.Id, round.Name)),
            [.. ranked, .. byIsRanked[false]]
        );
    }

    private static LessonRow RowOf(int number, (int Round, RoundResult Result)[] played, int roundCount)
    {
        var results = new RoundResult?[roundCount];
        foreach (var (round, result) in played)
        {
            // Someone who was removed and let in again has two results in a round, and the other one counts.
            if (results[round] is null or { Status: PlayerStatus.Removed })
            {
                results[round] = result;
            }
        }

        var total = results.Where(result => result?.Status != PlayerStatus.Removed).Sum(result => result?.Points ?? 0);
        var latest = results[played[^1].Round]!;
        return new LessonRow(number, latest.Person, latest.Name, total, results);
    }

    /// <summary>Someone who was removed, perhaps for her name, stays off the projector until she plays again.</summary>
    private static bool IsRanked(LessonRow row) =>
        row.Results.Any(result => result?.Rank is not null)
        && row.Results.Last(result => result is not null)!.Status != PlayerStatus.Removed;
}

/// <summary>A lesson's table as far as one caller asked for it.</summary>
/// <param name="Rounds">The finished rounds.</param>
/// <param name="Rows">The rows that were asked for, best first.</param>
/// <param name="RankedPlayers">How many people have a rank.</param>
/// <param name="You">The row of the player who asked.</param>
internal sealed record LessonTotals(LessonRound[] Rounds, LessonRow[] Rows, int RankedPlayers, LessonRow? You);

/// <summary>A finished round of a lesson.</summary>
/// <param name="Number">Which round it was, from 1.</param>
/// <param name="Id">The id of its market.</param>
/// <param name="Name">The name of its scenario.</param>
internal sealed record LessonRound(int Number, string Id, string Name);

/// <summary>One person's lesson.</summary>
/// <param name="Number">Counts people in order of their first round, from 1.</param>
/// <param name="Person">What she is known by. It is never shown.</param>
/// <param name="Name">The name that she last played under.</param>
/// <param name="Total">Her points in all rounds, except any from which she was removed.</param>
/// <param name="Results">An entry for each round, which is null where she did not play.</param>
internal sealed record LessonRow(int Number, string Person, string Name, double Total, RoundResult?[] Results)
{
    public int? Rank { get; init; }
}
