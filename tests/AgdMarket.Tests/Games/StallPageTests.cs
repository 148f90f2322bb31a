using System.Collections.Concurrent;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace AgdMarket.Tests.Games;

[Slow]
public sealed class StallPageTests(OneStall stall) : IClassFixture<OneStall>
{
    [Fact]
    public async Task ThePracticeStallTakesHerPriceWithoutSendingIt()
    {
        await stall.Practise();
        await Expect(stall.Ann.Field("Your price")).ToHaveValueAsync("€8.00");
        Assert.DoesNotContain(stall.Requests, address => address.EndsWith("/price", StringComparison.Ordinal));
    }

    [Fact]
    public async Task ThePracticeStallIsSound()
    {
        await stall.Practise();
        await stall.Ann.AssertSound();
    }

    [Fact]
    public async Task PracticeEndsAfterHalfAMinuteWithHowSheDid()
    {
        await stall.FinishPractice();
        await stall.Ann.Sees("lollipops spoiled.");
    }

    [Fact]
    public async Task TheCountdownEndsHerPractice()
    {
        await stall.CountDownDuringPractice();
        await stall.Ann.Sees("Get ready");
        await Expect(stall.Ann.Field("Your price")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task SheIsToldThatPointsNeedAPrice()
    {
        await stall.Start();
        await stall.Ann.Sees("Set a price to earn points.");
    }

    [Fact]
    public async Task ASupplyShockIsAnnouncedWithWhatItMeans()
    {
        await stall.HalveHerSupply();
        var card = stall.Ann.Page.GetByRole(AriaRole.Status).Filter(new() { HasText = "Your deliveries fall" });
        await Expect(card).ToContainTextAsync("from 20 to 10 a day. With less to sell, you can charge more.");
    }

    [Fact]
    public async Task ASupplyShockLeavesTheDemandThatIsShown()
    {
        await stall.HalveHerSupply();
        await Expect(stall.Ann.Page.GetByTestId("demand")).ToHaveTextAsync("36.2");
    }

    [Theory]
    [InlineData(320, 568)]
    [InlineData(640, 360)]
    [InlineData(180, 370)]
    [InlineData(1366, 768)]
    public async Task ThePriceControlsAreInReachHoweverFarSheScrolls(int width, int height)
    {
        await stall.HalveHerSupply();
        var page = stall.Ann.Page;
        await page.SetViewportSizeAsync(width, height);
        foreach (var scrolled in new[] { 10_000, 200, 0 })
        {
            await page.EvaluateAsync("top => scrollTo(0, top)", scrolled);
            ILocator[] controls =
            [
                stall.Ann.Button("Lower by 10%"),
                stall.Ann.Field("Your price"),
                stall.Ann.Button("Raise by 10%"),
            ];
            await Task.WhenAll(controls.Select(control => Expect(control).ToBeInViewportAsync(new() { Ratio = 1 })));
        }

        await stall.Ann.AssertSound();
    }

    [Fact]
    public async Task TheWarehouseChartIsReadableOnASmallPhone()
    {
        await stall.HalveHerSupply();
        await stall.Ann.Page.SetViewportSizeAsync(320, 568);
        var plot = stall.Ann.Page.GetByRole(AriaRole.Img, new() { Name = "How full" }).Locator("svg");
        var box = (await plot.BoundingBoxAsync())!;
        var pad = (await stall.Ann.Page.GetByRole(AriaRole.Form).BoundingBoxAsync())!;
        Assert.InRange(box.Height, 80, 568);
        Assert.InRange(box.Y + box.Height, 0, pad.Y);
    }

    [Fact]
    public async Task APriceWithAThousandsSeparatorIsTaken()
    {
        await stall.TypeAPrice();
        await stall.Game.Until(frame => frame.Good("bread").Number("price") == 1900);
    }

    [Fact]
    public async Task HerPointsAndPlaceAreShownOnceSheHasSetAPrice()
    {
        await stall.TypeAPrice();
        await Expect(stall.Ann.Page.GetByTestId("points")).ToBeVisibleAsync();
        await stall.Ann.Sees("1st place");
    }

    [Fact]
    public async Task AfterClosingHerPageSheIsToldWhatSheMissed()
    {
        await stall.MissAShock();
        var card = stall.Ann.Page.GetByRole(AriaRole.Status).Filter(new() { HasText = "Welcome back: you missed" });
        await Expect(card).ToContainTextAsync("Your price stayed at €1,900.");
        await Expect(card).ToContainTextAsync("Deliveries of milk rise from 1 to 3 a day.");
    }
}

/// <summary>Ann sells bread. At its opening price 36.2 a day are wanted, and her news of that is 30 days old.</summary>
public sealed class OneStall(SuiteServer suite, Browser browser) : Journey
{
    private const string Scenario = """
        { "days": 10000, "game": { "currency": "€" }, "sellers": { "rule": "fixed", "delay": 30 },
          "goods": [{ "name": "bread", "icon": "🍞", "supply": 20, "price": 1000 }, { "name": "milk" }],
          "buyers": [{ "budget": 72400, "utility": "cobb-douglas", "shares": { "bread": 1, "milk": 1 } }] }
        """;

    internal HostedGame Game { get; private set; } = null!;

    internal Tab Ann { get; private set; } = null!;

    internal ConcurrentQueue<string> Requests { get; } = [];

    internal Task Practise() =>
        Once(async () =>
        {
            Game = Own(await HostedGame.Open(await suite.Get(), Scenario));
            Ann = Own(await browser.Join(Game.Server, Game.JoinCode, "Ann"));
            Ann.Page.Request += (_, request) => Requests.Enqueue(request.Url);
            await Ann.Page.Clock.InstallAsync();
            await Ann.Button("Try a practice stall").ClickAsync();
            await Ann.Enter("Your price", "8");
        });

    internal Task FinishPractice() =>
        Once(async () =>
        {
            await Practise();
            await Ann.Page.Clock.RunForAsync(31_000);
        });

    internal Task CountDownDuringPractice() =>
        Once(async () =>
        {
            await FinishPractice();

            // The jump of the page's clock may have timed its connection out.
            await Ann.Page.ReloadAsync();
            await Ann.Button("Try a practice stall").ClickAsync();
            await Game.Host("PUT", "/countdown", """{ "seconds": 10 }""");
        });

    internal Task Start() =>
        Once(async () =>
        {
            await CountDownDuringPractice();
            await Game.Host("POST", "/resume");
        });

    /// <summary>The game is slowed, so that her news of demand stays older than the shock.</summary>
    internal Task HalveHerSupply() =>
        Once(async () =>
        {
            await Start();
            await Game.SetSpeed(0.01);
            await Game.Host("POST", "/shocks", """{ "good": "bread", "supply": 10 }""");
            await Ann.Sees("Your deliveries fall");
        });

    internal Task TypeAPrice() =>
        Once(async () =>
        {
            await HalveHerSupply();
            await Ann.Enter("Your price", "1,900");
        });

    internal Task MissAShock() =>
        Once(async () =>
        {
            await TypeAPrice();
            await Game.Until(frame => frame.Good("bread").Number("price") == 1900);

            // A paused page stores what it shows at once.
            await Game.Host("POST", "/pause");
            await Ann.Sees("The game is paused.");
            var address = Ann.Page.Url;
            await Ann.Page.GotoAsync("about:blank");
            await Game.SetSpeed(20);
            var leftOn = (await Game.Host("POST", "/resume")).Number("day");
            await Game.Until(frame => frame.Number("day") > leftOn + 3);
            await Game.Host("POST", "/shocks", """{ "good": "milk", "supply": 3 }""");
            await Game.SetSpeed(1);
            await Ann.Page.GotoAsync(address);
        });
}
