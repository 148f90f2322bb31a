using AgdMarket.Formats;
using AgdMarket.Formats.Exports;
using AgdMarket.Formats.Scenarios;
using AgdMarket.Grains.Markets;
using AgdMarket.Silo.Access;
using AgdMarket.Silo.Contracts;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace AgdMarket.Silo.Api;

/// <summary>A class's rounds: going on to the next, and the totals over them all.</summary>
internal static class LessonRoutes
{
    private const int TotalsShown = 10;

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes
            .MapPost("/{id}/again", PlayAgain)
            .Allow(Who.Host)
            .Named("playAgain", "Open a lobby for the same players");
        routes
            .MapGet("/{id}/lesson", Totals)
            .Allow(Who.Viewer)
            .Named("getLesson", "The totals of the finished rounds up to this one");
        routes
            .MapGet("/{id}/lesson.csv", Export)
            .Allow(Who.Host)
            .Named("getLessonResults", "A row per player, over all finished rounds")
            .ProducesFile(Downloads.CsvType);
    }

    private static async Task<Created<NextGame>> PlayAgain(
        string id,
        [FromQuery] string? example,
        PlayAgainRequest request,
        MarketCatalog markets
    )
    {
        if (example is not null && request.Scenario is not null)
        {
            throw new InputException("Give the next game either as \"example\" in the query or in the body, not both.");
        }

        var other = example is null ? request.Scenario : Examples.ReadGame(example);
        var nextId = await markets.GameOf(id).PlayAgain(other, request.Vary ?? true);
        return TypedResults.Created($"/api/markets/{nextId}", new NextGame(nextId));
    }

    private static async Task<LessonStandings> Totals(
        string id,
        [FromQuery] string? playerId,
        Caller caller,
        MarketCatalog markets
    )
    {
        var totals = await markets
            .GameOf(id)
            .LessonTotals(playerId ?? caller.Seat?.PlayerId, caller.IsHost ? null : TotalsShown);
        return new LessonStandings(
            totals.Rounds,
            Array.ConvertAll(totals.Rows, LessonTotal.Of),
            totals.RankedPlayers,
            totals.You is null ? null : LessonTotal.Of(totals.You)
        );
    }

    private static async Task<IResult> Export(string id, MarketCatalog markets)
    {
        var totals = await markets.GameOf(await markets.LatestRound(id)).LessonTotals(playerId: null, mostRows: null);
        return Downloads.Csv("lesson", id, csv => LessonCsv.Write(csv, totals.Rounds, totals.Rows));
    }
}
