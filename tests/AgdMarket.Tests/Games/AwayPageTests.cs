using System.Text.Json.Nodes;

namespace AgdMarket.Tests.Games;

[Slow]
[Collection<OnStrictServer>]
public sealed class AwayPageTests(UnreliablePhone phone) : IClassFixture<UnreliablePhone>
{
    [Fact]
    public async Task TheSeatOutlastsAReload()
    {
        await phone.Reload();
        await phone.Ann.Sees("Warehouse");
    }

    [Fact]
    public async Task APlayerIsToldThatHerConnectionIsLost()
    {
        await phone.GoOffline();
        await phone.Ann.Sees("Connection lost");
    }

    [Fact]
    public async Task TheRulePricesForHerWhileSheIsOffline()
    {
        await phone.GoOffline();
        await phone.UntilPricedBy("rule");
    }

    [Fact]
    public async Task SheHasHerSeatBackWhenSheIsOnline()
    {
        await phone.GoOnline();
        await phone.UntilPricedBy("player");
    }

    [Fact]
    public async Task SheIsToldThatTheRulesDaysEarnNoPoints()
    {
        await phone.GoOnline();
        await phone.Ann.Sees("Those days earn you no points.");
    }

    [Fact]
    public async Task AnOpenPageKeepsHerPriceWithoutATouch()
    {
        var priced = await phone.SetPrice();
        var later = await phone.Game.Until(frame =>
            frame.Number("day") > priced.Number("day") + StrictServer.AwaySeconds + 1
        );
        Assert.Equal(4.5, later.Good("bread").Number("price"));
    }

    [Fact]
    public async Task HerDebriefSaysThatSheWasAway()
    {
        await phone.End();
        await phone.Ann.Sees("when the rule priced for you");
    }
}

/// <summary>A player whose page is reloaded, frozen and cut off, in a game that runs at a day a second.</summary>
public sealed class UnreliablePhone(StrictServer strict, Browser browser) : Journey
{
    internal HostedGame Game { get; private set; } = null!;

    internal Tab Ann { get; private set; } = null!;

    internal Task UntilPricedBy(string who) => Game.Until(frame => frame.Good("bread").Text("controller") == who);

    internal Task Reload() =>
        Once(async () =>
        {
            Game = Own(await HostedGame.Open(await strict.Start()));
            Ann = Own(await browser.Join(Game.Server, Game.JoinCode, "Ann"));
            await Game.Host("POST", "/resume");
            await Ann.Page.ReloadAsync();
        });

    /// <summary>Freezes the page for a day, as a locked phone or a tab in the background does.</summary>
    internal Task Freeze() =>
        Once(async () =>
        {
            await Reload();
            await Ann.Sees("Warehouse");
            var tools = await Ann.Page.Context.NewCDPSessionAsync(Ann.Page);
            await tools.SendAsync("Page.setWebLifecycleState", new() { ["state"] = "frozen" });
            var frozenOn = (await Game.Host("GET", "")).Number("day");
            await Game.Until(frame => frame.Number("day") > frozenOn + 1);
            await tools.SendAsync("Page.setWebLifecycleState", new() { ["state"] = "active" });
        });

    internal Task GoOffline() =>
        Once(async () =>
        {
            await Freeze();
            await Ann.Page.Context.SetOfflineAsync(true);
        });

    internal Task GoOnline() =>
        Once(async () =>
        {
            await GoOffline();
            await UntilPricedBy("rule");
            await Ann.Page.Context.SetOfflineAsync(false);
        });

    /// <summary>Returns the first frame that shows her price.</summary>
    internal Task<JsonNode> SetPrice() =>
        Once(async () =>
        {
            await GoOnline();
            await UntilPricedBy("player");
            await Ann.Enter("Your price", "4.5");
            return await Game.Until(frame => frame.Good("bread").Number("price") == 4.5);
        });

    internal Task End() =>
        Once(async () =>
        {
            await SetPrice();
            await Game.Host("POST", "/end");
        });
}
