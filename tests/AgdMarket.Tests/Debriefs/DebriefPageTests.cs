using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace AgdMarket.Tests.Debriefs;

[Slow]
public sealed class DebriefPageTests(TwoRounds lesson) : IClassFixture<TwoRounds>
{
    private Tab Projector => lesson.Projector;

    [Fact]
    public async Task KeysStepThroughTheSlidesAndAReloadKeepsThePlace()
    {
        await Show("podium");
        foreach (var key in (string[])["PageDown", "Space", "ArrowRight", "PageUp"])
        {
            await Projector.Page.Keyboard.PressAsync(key);
        }

        await Projector.ArrivesAt("?slide=shock");
        await Projector.Page.ReloadAsync();
        await Projector.Sees("Supply and demand for");
    }

    [Theory]
    [InlineData("podium", "Ann")]
    [InlineData("class", "of 1 player beat the rule")]
    [InlineData("shock", "The equilibrium price")]
    [InlineData("prices", "A typical price began")]
    [InlineData("question", "mushrooms came to the market")]
    public async Task ASlideIsSoundAndFitsTheProjector(string slide, string text)
    {
        await Show(slide);
        await Projector.Sees(text);
        await Projector.AssertSound();
        Assert.True(await Projector.Page.EvaluateAsync<bool>("document.documentElement.scrollHeight <= innerHeight"));
    }

    [Fact]
    public async Task TheTeacherPicksAGoodAndAShock()
    {
        await Show("shock");
        await Projector.Page.GetByRole(AriaRole.Combobox, new() { Name = "Good" }).SelectOptionAsync("pears");
        await Projector.Page.GetByRole(AriaRole.Combobox, new() { Name = "Shock" }).SelectOptionAsync("3");
        await Projector.Sees("Day 95: the supply of pears fell from 20 to 14 a day");
    }

    [Fact]
    public async Task EveryShockIsNumberedOnTheChartAndNamedBesideIt()
    {
        await Show("prices");
        await Expect(Projector.Page.Locator(".price-rows svg > .strong")).ToHaveTextAsync(["1", "2", "3", "4", "5"]);
        await Expect(Projector.Page.GetByLabel("The shocks").GetByRole(AriaRole.Listitem))
            .ToContainTextAsync(["grapes", "jam makers", "walnuts", "mushrooms", "pumpkins"]);
    }

    [Fact]
    public async Task AnEarlierRoundStaysAndLeadsOnToTheCurrentOne()
    {
        await lesson.OpenTheSecond();
        await Projector.ArrivesAt(lesson.Second.Id);
        await Show("podium");
        await Projector.Page.GetByText("Go to the current round").ClickAsync();
        await Projector.ArrivesAt(lesson.Second.Id);
    }

    [Fact]
    public async Task TheSecondRoundHasASlideOfTotals()
    {
        await lesson.FinishTheSecond();
        await lesson.Show(lesson.Second, "totals");
        await Expect(Projector.Page.GetByRole(AriaRole.Table, new() { Name = "Totals after 2 rounds" }))
            .ToContainTextAsync("Ann");
        await Projector.AssertSound();
    }

    [Fact]
    public async Task ADebriefsOwnAddressShowsHerTotalOverTheRounds()
    {
        var phone = await lesson.AnnsDebrief();
        await phone.Sees("After 2 rounds you have");
        await phone.AssertSound();
    }

    [Fact]
    public async Task SheStepsThroughTheShocks()
    {
        var phone = await lesson.AnnsDebrief();
        await phone.Button("Next shock").ClickAsync();
        await Expect(phone.Page.Locator(".your-market [aria-live]")).ToContainTextAsync("Day ");
        await phone.Sees("Shock 1");
    }

    private async Task Show(string slide)
    {
        await lesson.FinishTheFirst();
        await lesson.Show(lesson.First, slide);
    }
}
