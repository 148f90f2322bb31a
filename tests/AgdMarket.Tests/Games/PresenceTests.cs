namespace AgdMarket.Tests.Games;

[Slow]
[Collection<OnStrictServer>]
public sealed class PresenceTests(StrictServer strict)
{
    [Fact]
    public async Task TheNextRoundSeatsAnAbsentPlayerOnlyIfSheHasPlayedAndThenAsAway()
    {
        await using var first = await HostedGame.Open(await strict.Start());
        var ann = await first.Join("Ann");
        await first.Join("Never came");
        await first.Host("POST", "/resume");
        await first.SetPrices(ann, [3]);
        await first.Until(frame => frame["game"]!.Number("present") == 0);

        await using var second = await first.Again();
        var player = Assert.Single((await second.Host("GET", "/players")).AsArray())!;
        Assert.Equal(("Ann", "away"), (player.Text("name"), player.Text("status")));
    }

    [Fact]
    public async Task AnOpenFollowKeepsASilentPlayerPresent()
    {
        await using var game = await HostedGame.Open(await strict.Start());
        var ann = await game.Join("Ann", "bread");
        await using var hub = await HubClient.Connect(game.Server);
        await hub.Follow(ann.MarketId, ann.SeatKey);
        await game.Host("POST", "/resume");
        await hub.SetPrice(ann.MarketId, ann.SeatKey, 4.5);

        // Bob is heard from after Ann's price and has no connection, so by his going she has been silent too long.
        await game.Join("Bob", "cake");
        var bobGone = await game.Until(frame => (bool?)frame.Good("cake")["seat"]?["away"] == true);

        // Silence is noticed at a seller's turn, which comes at least once a day.
        var frame = await game.Until(frame => frame.Number("day") > bobGone.Number("day") + 1);
        Assert.False((bool)frame.Good("bread")["seat"]!["away"]!);
        Assert.Equal(4.5, frame.Good("bread").Number("price"));

        await hub.Unwatch(ann.MarketId);
        await game.Until(frame => (bool)frame.Good("bread")["seat"]!["away"]!);
    }
}
