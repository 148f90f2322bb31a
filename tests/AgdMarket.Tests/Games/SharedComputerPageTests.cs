using static Microsoft.Playwright.Assertions;

namespace AgdMarket.Tests.Games;

[Slow]
public sealed class SharedComputerPageTests(SharedComputer room) : IClassFixture<SharedComputer>
{
    [Fact]
    public async Task ASecondTabCanBeTheSamePlayer()
    {
        await room.ContinueInASecondTab();
        await room.SecondTab.Sees("You sell bread");
    }

    [Fact]
    public async Task ASecondPlayerIsToldWhatToAskTheHost()
    {
        await room.AskForASecondSeat();
        await room.SecondTab.Sees("Ask the host to let players share a device.");
    }

    [Fact]
    public async Task ASecondTabCanBeAnotherPlayer()
    {
        await room.JoinAsBob();
        await room.SecondTab.Sees("You sell milk");
    }

    [Fact]
    public async Task TheFirstTabKeepsItsPlayer()
    {
        await room.ReloadTheFirstTab();
        await room.FirstTab.Sees("You sell bread");
    }

    [Fact]
    public async Task SomeoneWhoFindsTheGameFullCanWatchWithoutItsCode()
    {
        var late = await room.ComeTooLate();
        await late.Sees("3 players here");
        await Expect(late.Page.GetByText(room.Game.JoinCode)).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task ATabGoesOnWithTheNewerKeyThatAnotherTabGot()
    {
        await room.RenewAnnsKeyInTheSecondTab();
        await Expect(room.FirstTab.Button("Leave the game")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task ARemovedPlayersPageSaysSo()
    {
        await room.RemoveAnn();
        await room.FirstTab.Sees("You no longer have this seat");
    }
}

/// <summary>Ann and Bob at one computer, in a game of three seats.</summary>
public sealed class SharedComputer(SuiteServer suite, Browser browser) : Journey
{
    internal HostedGame Game { get; private set; } = null!;

    internal Tab FirstTab { get; private set; } = null!;

    internal Tab SecondTab { get; private set; } = null!;

    private string JoinLink => $"{Game.Server.Address}/join/{Game.JoinCode}";

    internal Task ContinueInASecondTab() =>
        Once(async () =>
        {
            Game = Own(await HostedGame.Open(await suite.Get(), Scenarios.SmallJson(""" "game": {}, """)));
            FirstTab = Own(await browser.Join(Game.Server, Game.JoinCode, "Ann"));
            SecondTab = await FirstTab.OpenBeside(JoinLink);
            await SecondTab.Page.GetByText("Continue as Ann").ClickAsync();
            await SecondTab.Sees("How to play");
        });

    internal Task AskForASecondSeat() =>
        Once(async () =>
        {
            await ContinueInASecondTab();
            await SecondTab.Page.GotoAsync(JoinLink);
        });

    internal Task JoinAsBob() =>
        Once(async () =>
        {
            await AskForASecondSeat();
            await Game.Host("PUT", "/sharing", """{ "sharing": true }""");
            await SecondTab.Page.ReloadAsync();
            await SecondTab.Button("Join as another player").ClickAsync();
            await SecondTab.Page.GetByLabel("Your name").FillAsync("Bob");
            await SecondTab.Button("Join").ClickAsync();
            await SecondTab.Sees("How to play");
        });

    internal Task ReloadTheFirstTab() =>
        Once(async () =>
        {
            await JoinAsBob();
            await FirstTab.Page.ReloadAsync();
            await FirstTab.Sees("How to play");
        });

    /// <summary>Returns the page of someone who was still typing her name when the last seat went.</summary>
    internal Task<Tab> ComeTooLate() =>
        Once(async () =>
        {
            await ReloadTheFirstTab();
            var late = Own(await browser.Open(JoinLink, phone: true));
            await late.Page.GetByLabel("Your name").FillAsync("Di");
            await Game.Join("Cy");
            await late.Button("Join").ClickAsync();
            await late.Sees("This game is full");
            await late.Page.GetByText("Just watch").ClickAsync();
            return late;
        });

    internal Task RenewAnnsKeyInTheSecondTab() =>
        Once(async () =>
        {
            await ComeTooLate();
            var key = (await Game.Host("POST", "/players/1-1-1/key")).Text("seatKey");
            await FirstTab.Sees("Your seat has moved");
            await SecondTab.Page.GotoAsync($"{FirstTab.Page.Url}#seat={Uri.EscapeDataString(key)}");
        });

    internal Task RemoveAnn() =>
        Once(async () =>
        {
            await RenewAnnsKeyInTheSecondTab();
            await Game.Host("DELETE", "/players/1-1-1");
        });
}
