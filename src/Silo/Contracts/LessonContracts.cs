using AgdMarket.Core.Lessons;
using AgdMarket.Core.Scenarios;
using AgdMarket.Silo.Binding;

namespace AgdMarket.Silo.Contracts;

/// <summary>What a class plays next.</summary>
/// <param name="Scenario">By default it is the same game.</param>
/// <param name="Vary">Whether a game is played in a secret variation. The default is true.</param>
internal sealed record PlayAgainRequest(Scenario? Scenario, bool? Vary) : IJsonRequest<PlayAgainRequest>
{
    public static PlayAgainRequest WithoutBody => new(null, null);

    public static PlayAgainRequest Read(RequestFields fields) =>
        new(
            fields.Optional(nameof(Scenario)) is { } scenario ? CreateMarketRequest.ReadScenario(scenario) : null,
            fields.Optional(nameof(Vary))?.Flag()
        );
}

/// <summary>The lobby that the players of a finished game go on to.</summary>
/// <param name="Id">Its id. The host key, the seat keys and the join code stay the same.</param>
internal sealed record NextGame(string Id);

/// <summary>The totals of a lesson, over its finished rounds up to the one that was asked.</summary>
/// <param name="Rounds">Those rounds, oldest first.</param>
/// <param name="Totals">The ten best ranked players, best first. The host gets everybody.</param>
/// <param name="Players">How many players have a rank.</param>
/// <param name="You">The total of the player whose key or id was sent, once she has finished a round.</param>
internal sealed record LessonStandings(LessonRound[] Rounds, LessonTotal[] Totals, int Players, LessonTotal? You);

/// <summary>One player's lesson.</summary>
/// <param name="Player">Her number, which is the same in every round.</param>
/// <param name="Name">The name that she last played under.</param>
/// <param name="Rank">Her place by total, from 1. It is absent if she has had no rank, or was last removed.</param>
/// <param name="Total">Her points in all rounds, except any from which she was removed.</param>
/// <param name="Points">Her points in each round, or null where she had none.</param>
internal sealed record LessonTotal(int Player, string Name, int? Rank, double Total, double?[] Points)
{
    public static LessonTotal Of(LessonRow row) =>
        new(row.Number, row.Name, row.Rank, row.Total, Array.ConvertAll(row.Results, result => result?.Points));
}
