using System.Net;
using System.Text.Json.Nodes;

namespace AgdMarket.Tests.Games;

/// <summary>Rounds that follow each other with one code, on a real server.</summary>
public sealed class LessonTests(SuiteServer suite) : OnSuiteServer(suite)
{
    private const string Phone = "0123456789abcdef";

    [Fact]
    public async Task EachReplayIsAnotherVariation()
    {
        await using var first = await HostedGame.Open(Server);
        await using var second = await first.Again();
        await using var third = await second.Again();
        var prices = await Task.WhenAll(new[] { first, second, third }.Select(EquilibriumOf));
        Assert.Equal(3, prices.Distinct().Count());
    }

    [Fact]
    public async Task AReplayThatIsNotVariedIsTheGameAsItWasWritten()
    {
        await using var first = await HostedGame.Open(Server);
        await using var second = await first.Again();
        await using var third = await second.Again("""{ "vary": false }""");
        Assert.Equal(await EquilibriumOf(first), await EquilibriumOf(third));
    }

    [Fact]
    public async Task AClassGoesOnToItsTeachersOwnGameWithTheSameCode()
    {
        await using var first = await HostedGame.Open(Server);
        var seats = await Task.WhenAll(Enumerable.Range(0, 4).Select(player => first.Join($"P{player}")));
        await using var second = await first.Again(
            $$"""{ "scenario": {{Scenarios.SmallJson(""" "game": {}, """)}} }"""
        );

        Assert.Equal(second.Id, (await Server.Do("GET", $"/api/join/{first.JoinCode}")).Text("marketId"));
        var game = (await second.Host("GET", ""))["game"]!;
        Assert.Equal((2, 2, 4), (game.Number("round"), game.Number("copies"), game.Number("present")));
        Assert.Equal("P0", (await SeatIn(second, seats[0].SeatKey)).Text("name"));
    }

    [Fact]
    public async Task TheLockAndTheBansCarryOnToTheNextRound()
    {
        await using var first = await HostedGame.Open(Server);
        await first.Host("DELETE", $"/players/{(await first.Join("Rude", browser: Phone)).PlayerId}");
        await first.Host("PUT", "/lock", """{ "locked": true }""");
        await using var second = await first.Again();
        (await second.TryJoin("Rude", browser: Phone)).AssertProblem(HttpStatusCode.Forbidden, "removed");
        (await second.TryJoin("New")).AssertProblem(HttpStatusCode.Conflict, "locked");
    }

    [Fact]
    public async Task TheExportHasOneRowForAPlayerWhoseKeyWasReplacedBetweenRounds()
    {
        await using var first = await HostedGame.Open(Server, speed: 10);
        var ann = await first.Join("=Ann");
        var firstPoints = await Play(first, ann);
        await using var second = await first.Again();
        var playerId = (await SeatIn(second, ann.SeatKey)).Text("playerId");
        var secondPoints = await Play(second, SeatHeld.From(await second.Host("POST", $"/players/{playerId}/key")));

        var row = Assert.Single(Csv.Rows((await Server.Send("GET", first.Path + "/lesson.csv", first.HostKey)).Text));
        Assert.Equal(("'=Ann", playerId), (row["name"], row["round 2 playerId"]));
        Assert.Equal((firstPoints, secondPoints), (row.Number("round 1 points"), row.Number("round 2 points")));
        Assert.Equal(firstPoints + secondPoints, row.Number("total"));
    }

    [Fact]
    public async Task TheTotalsOutlastTheDeletionOfAnEarlierRound()
    {
        var first = await HostedGame.Open(Server, speed: 10);
        var ann = await first.Join("Ann");
        var points = await Play(first, ann);
        await using var second = await first.Again();
        await first.DisposeAsync();
        Assert.Equal(points, (await Server.Do("GET", second.Path + "/lesson", ann.SeatKey))["you"]!.Number("total"));
    }

    [Fact]
    public async Task AConnectionWithAReplacedKeyIsUnseated()
    {
        await using var game = await HostedGame.Open(Server);
        var ann = await game.Join("Ann");
        await using var hub = await HubClient.Connect(Server);
        await hub.Follow(ann.MarketId, ann.SeatKey);
        await game.Host("POST", $"/players/{ann.PlayerId}/key");
        Assert.Equal(ann.MarketId, await hub.Unseated());
    }

    [Fact]
    public async Task ABrowsersTokenMustBeTooLongToGuess()
    {
        await using var game = await HostedGame.Open(Server);
        (await game.TryJoin("Ann", browser: "short")).AssertProblem(HttpStatusCode.BadRequest, "16 to 100");
    }

    private static async Task<string> EquilibriumOf(HostedGame game)
    {
        var frame = await game.Until(frame => frame.Text("equilibrium") == "known");
        return string.Join(' ', frame.List("goods").Select(good => good.Number("equilibriumPrice")));
    }

    /// <summary>Sets a price, ends the game after a few days, and returns her points.</summary>
    private static async Task<double> Play(HostedGame game, SeatHeld seat)
    {
        await game.Host("PUT", "/hints", """{ "hints": true }""");
        await game.Host("POST", "/resume");
        await game.SetPrices(seat, [(await game.SeenBy(seat))["you"]!.Number("hint")]);
        await game.Until(frame => frame.Number("day") > 3);
        await game.Host("POST", "/end");
        return (await game.Host("GET", "/players"))[0]!.Number("points");
    }

    private Task<JsonNode> SeatIn(HostedGame game, string key) => Server.Do("GET", game.Path + "/seat", key);
}
