using AgdMarket.Tests.Games;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace AgdMarket.Tests.Web;

/// <summary>What a teacher must see without scrolling, on a laptop or a projector of 1366 × 768.</summary>
[Slow]
public sealed class SmallScreenPageTests(TeachersLaptop laptop) : IClassFixture<TeachersLaptop>
{
    [Theory]
    [InlineData("Host a class")]
    [InlineData("Download the scenario")]
    public async Task TheEditorsButtonIsInSight(string button)
    {
        var tab = await laptop.EditAGame();
        await Expect(tab.Button(button)).ToBeInViewportAsync(new() { Ratio = 1 });
    }

    [Fact]
    public async Task TheEditorFindsNoFaultInABuiltInGame()
    {
        var tab = await laptop.EditAGame();
        await Expect(tab.Page.Locator(".guarantee summary")).ToContainTextAsync("Ready to play.");
    }

    [Fact]
    public async Task TheEditorSetsAnIconAndACurrency()
    {
        var scenario = Scenarios.Parse(await laptop.SetAnIconAndACurrency());
        Assert.Equal(("🥨", "CHF"), (scenario.Goods[0].Icon, scenario.Game?.Currency));
    }

    [Fact]
    public async Task ACrowdedLobbyFitsTheProjector()
    {
        var tab = await laptop.ProjectACrowdedLobby();
        Assert.Equal(768, await tab.Page.EvaluateAsync<int>("document.documentElement.scrollHeight"));
    }
}

public sealed class TeachersLaptop(SuiteServer suite, Browser browser) : Journey
{
    internal Task<Tab> EditAGame() =>
        Once(async () =>
        {
            var server = await suite.Get();
            var tab = Own(await browser.Open($"{server.Address}/editor#key={server.AdminKey}"));
            await tab.Page.SetViewportSizeAsync(1366, 768);
            await tab.Page.GetByRole(AriaRole.Button, new() { Name = "Level 1" }).ClickAsync();
            await tab.Sees("simulated");
            return tab;
        });

    /// <summary>Returns the scenario's file.</summary>
    internal Task<string> SetAnIconAndACurrency() =>
        Once(async () =>
        {
            var tab = await EditAGame();
            await tab.Field("Currency").FillAsync("CHF");
            await tab.Page.GetByRole(AriaRole.Button, new() { Name = "1. bread" }).ClickAsync();
            await tab.Field("Icon, such as an emoji").FillAsync("🥨");
            return await tab.Download("Download the scenario");
        });

    /// <summary>More players than the lobby names, each with as long a name as there can be.</summary>
    internal Task<Tab> ProjectACrowdedLobby() =>
        Once(async () =>
        {
            await SetAnIconAndACurrency();
            var tab = await EditAGame();
            var game = Own(await HostedGame.Open(await suite.Get(), copies: 11));
            foreach (var number in Enumerable.Range(1, 62))
            {
                await game.Join($"{number}".PadRight(40, 'W'));
            }

            await tab.Page.GotoAsync($"{game.Server.Address}/projector/{game.Id}");
            await Task.WhenAll(tab.Sees("and 2 more"), tab.Sees(game.JoinCode));
            return tab;
        });
}
