using AgdMarket.Tests.Games;

namespace AgdMarket.Tests.Debriefs;

/// <summary>Two rounds of level 2 in which Ann sets one price, seen without any key.</summary>
public sealed class TwoRounds(SuiteServer suite, Browser browser) : Journey
{
    private SeatHeld _ann = null!;

    internal HostedGame First { get; private set; } = null!;

    internal HostedGame Second { get; private set; } = null!;

    internal Tab Projector { get; private set; } = null!;

    internal Task FinishTheFirst() =>
        Once(async () =>
        {
            First = Own(await HostedGame.Open(await suite.Get(), "\"harvest\""));
            _ann = await First.Join("Ann", "apples");
            await PlayThrough(First);
            Projector = Own(await browser.Open($"{First.Server.Address}/projector/{First.Id}"));
            await Projector.Page.SetViewportSizeAsync(1366, 768);
            await Projector.Sees("The game is over");
        });

    internal Task OpenTheSecond() =>
        Once(async () =>
        {
            await FinishTheFirst();
            await Show(First, "podium");
            Second = Own(First with { Id = (await First.Host("POST", "/again")).Text("id") });
        });

    internal Task FinishTheSecond() =>
        Once(async () =>
        {
            await OpenTheSecond();
            _ann = _ann with { MarketId = Second.Id };
            await PlayThrough(Second);
        });

    internal Task<Tab> AnnsDebrief() =>
        Once(async () =>
        {
            await FinishTheSecond();
            var playerId = (await Second.SeenBy(_ann))["you"]!.Text("playerId");
            return Own(await browser.Open($"{Second.Server.Address}/debrief/{Second.Id}/{playerId}", phone: true));
        });

    internal async Task Show(HostedGame round, string slide)
    {
        await Projector.Page.GotoAsync($"{round.Server.Address}/projector/{round.Id}?slide={slide}");
        await Projector.Button("Next").WaitForAsync();
    }

    private async Task PlayThrough(HostedGame round)
    {
        await round.Host("POST", "/resume");
        await round.SetPrices(_ann, [2]);
        await round.SetSpeed(100);
        await round.Until(frame => frame.Text("status") == "finished");
    }
}
