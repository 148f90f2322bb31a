using System.Net;
using System.Text.Json.Nodes;

namespace AgdMarket.Tests.Games;

[Slow]
public class LatecomerTests(GameWithLatecomers play) : IClassFixture<GameWithLatecomers>
{
    [Fact]
    public async Task AGoodThatTheHostAddsEntersEveryCopy()
    {
        await play.AddOats();
        var secondCopy = await play.Game.Server.Do("GET", play.Game.Path + "-2");
        Assert.Equal("oats", secondCopy.List("goods")[6].Text("name"));
    }

    [Fact]
    public async Task OnlyThePlayerWhoSetAPriceIsRanked()
    {
        var leaders = (await play.End()).Last["game"]!.List("leaders");
        Assert.Equal(["New"], leaders.Select(leader => leader.Text("name")));
    }

    [Fact]
    public async Task ALatecomerIsScoredOverTheDaysShePlayed()
    {
        var seen = await play.End();
        var standing = seen.LateDebrief["standing"]!;
        var imbalanceSince =
            seen.Last.Good("bread").Number("imbalance") - seen.Before.Good("bread").Number("imbalance");
        Assert.InRange(standing.Number("fromDay"), seen.Before.Number("day"), seen.Last.Number("day"));
        Assert.InRange(standing["sheet"]!.Number("imbalancePoints"), 1e-9, imbalanceSince);
    }

    [Fact]
    public async Task ALatecomerIsToldWhatTheStallHadSoldBeforeHer()
    {
        var seen = await play.End();
        var bread = seen.Last.Good("bread");
        var sheet = seen.LateDebrief["standing"]!["sheet"]!;
        Assert.Equal(sheet.Number("sold"), bread.Number("sold") - bread["seat"]!["before"]!.Number("sold"), 1e-6);
    }

    [Fact]
    public async Task OverpricingANewGoodLosesPointsToSpoilage()
    {
        var standing = (await play.End()).OatsDebrief["standing"]!;
        Assert.True(standing["sheet"]!.Number("spoiledPoints") > 0);
        Assert.True(standing.Number("lead") < 0);
    }

    [Fact]
    public async Task TheDebriefOfANewGoodEndsAtHerPrice() =>
        Assert.Equal(20, (await play.End()).OatsDebrief.List("days")[^1].Number("price"));
}

/// <summary>A running game to which the host adds oats. Then three players join, and one leaves at once.</summary>
public sealed class GameWithLatecomers(SuiteServer suite) : Journey
{
    internal HostedGame Game { get; private set; } = null!;

    internal Task<JsonNode> AddOats() =>
        Once(async () =>
        {
            const string Oats = """{ "enter": { "name": "oats", "supply": 10, "capacity": 40 }, "share": 0.2 }""";
            Game = Own(await HostedGame.Open(await suite.Get(), speed: 10, copies: 2));
            await Game.Host("POST", "/resume");
            await Game.Until(frame => frame.Number("day") > 5);

            // While players come and go the clock all but stands, so that a slow request takes no market time.
            await Game.SetSpeed(0.01);
            return await Game.Host("POST", "/shocks", Oats);
        });

    internal Task<Ending> End() =>
        Once(async () =>
        {
            var entered = await AddOats();
            await Game.SetSpeed(10);
            await Game.Until(frame => frame.Number("day") > entered.Number("day") + 3);
            var before = await Game.SetSpeed(0.01);
            var late = await Game.Join("Late", "bread");
            var sellerOfOats = await Game.Join("New", "oats");
            Assert.Equal(HttpStatusCode.OK, (await Game.Price(sellerOfOats, 20)).Status);
            var brief = await Game.Join("Blink", "cake");
            await Game.Server.Do("DELETE", brief.Path + "/seat", brief.SeatKey);

            await Game.SetSpeed(10);
            await Game.Until(frame => frame.Number("day") > (2 * before.Number("day")) + 5);
            var last = await Game.Host("POST", "/end");
            return new Ending(before, last, await DebriefOf(late), await DebriefOf(sellerOfOats));
        });

    private Task<JsonNode> DebriefOf(SeatHeld seat) => Game.Server.Do("GET", $"{Game.Path}/debrief/{seat.PlayerId}");

    /// <summary>The game just before the players joined and at its end, and the debriefs of those who stayed.</summary>
    internal sealed record Ending(JsonNode Before, JsonNode Last, JsonNode LateDebrief, JsonNode OatsDebrief);
}
