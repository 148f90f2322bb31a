using AgdMarket.Core.Games;
using AgdMarket.Core.Scenarios;
using AgdMarket.Core.Seats;

namespace AgdMarket.Core.Lessons;

/// <summary>
/// What a market knows of the lesson that it is a round of. It has its own copy of the earlier results, so totals load
/// no other market, and outlast the deletion of one.
/// </summary>
/// <remarks>This is a stored format.</remarks>
/// <param name="Rounds">The rounds before it, oldest first.</param>
/// <param name="Original">
/// The game as it was written, where the market plays a variation. Each replay varies this, so rounds do not drift.
/// </param>
internal sealed record Lesson(PlayedRound[] Rounds, Scenario? Original)
{
    public const int MostRoundsKept = 100;

    public static Lesson First { get; } = new([], null);

    public bool Names(string person) =>
        Rounds
            .SelectMany(round => round.Results)
            .Any(result => result.Person == person && result.Name != Player.ErasedName);

    public Lesson WithoutNameOf(string person)
    {
        RoundResult Anonymized(RoundResult result) =>
            result.Person == person ? result with { Name = Player.ErasedName } : result;
        return this with
        {
            Rounds = [.. Rounds.Select(round => round with { Results = [.. round.Results.Select(Anonymized)] })],
        };
    }
}

/// <summary>A finished round of a lesson, numbered from 1.</summary>
/// <remarks>This is a stored format.</remarks>
internal sealed record PlayedRound(int Number, string Id, string Name, RoundResult[] Results);

/// <summary>How one person did in one round.</summary>
/// <remarks>This is a stored format.</remarks>
internal sealed record RoundResult(
    string Person,
    string Name,
    string PlayerId,
    string Good,
    PlayerStatus Status,
    double? Points,
    int? Rank
);
