using System.Globalization;
using static Microsoft.Playwright.Assertions;

namespace AgdMarket.Tests.Courses;

[Slow]
public sealed class StudentPageTests(StudentsWeek week) : IClassFixture<StudentsWeek>
{
    [Fact]
    public async Task HerKeyLeavesTheAddress()
    {
        await week.OpenHerLink();
        Assert.DoesNotContain(week.Course.Ann.Key, week.Phone.Page.Url);
    }

    [Fact]
    public async Task HerDeadlineIsInHerOwnTimeZone()
    {
        await week.OpenHerLink();
        var inTokyo = week.Due.ToOffset(TimeSpan.FromHours(9)).ToString("h:mm", CultureInfo.InvariantCulture);
        await week.Phone.Sees("your time zone, Asia/Tokyo");
        await Expect(week.Phone.Page.GetByText("GMT+9")).ToContainTextAsync(inTokyo);
    }

    [Fact]
    public async Task TheTimeLeftIsByTheServersClock()
    {
        await week.OpenHerLink();
        await week.Phone.Sees("Due in 3 hours");
    }

    [Fact]
    public async Task ABookmarkOpensHerPageWithHerNickname()
    {
        await week.ChooseANicknameAndReload();
        await week.Phone.Sees("The class sees you as Annie");
        await week.Phone.AssertSound();
    }

    [Fact]
    public async Task HomeworkSaysThatItCountsAndHasNoHintsOrLeave()
    {
        await week.StartHomework();
        await week.Phone.Sees("Attempt 1 of 3: this homework counts");
        await Expect(week.Phone.Button("Hints").Or(week.Phone.Button("Leave the game"))).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task HidingThePagePausesHerHomework()
    {
        await week.HideThePage();
        await week.Phone.Sees("Your homework is paused.");
        await week.Phone.AssertSound();
    }

    [Fact]
    public async Task OneTapOnAnotherDeviceGoesOnWithoutMissedDays()
    {
        await week.GoOnAtALabComputer();
        await Expect(week.Lab.Page.GetByText("Welcome back")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task EndingEarlyAsksFirst()
    {
        await week.AskToEnd();
        await week.Lab.Sees("Your points stay as they stand, and the attempt is used.");
    }

    [Fact]
    public async Task TheDebriefScoresAllDaysAndLeadsToTheNextAttempt()
    {
        await week.EndTheAttempt();
        await week.Lab.Sees("Homework is scored out of all its 5,000 days");
        await Expect(week.Lab.Button("Start attempt 2")).ToBeVisibleAsync();
        await Expect(week.Lab.Page.GetByText("Play again")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task ADeadlineThatPassesIsExplained()
    {
        await week.MissTheDeadline();
        await week.Lab.Sees("This attempt stopped on day 0, and counts as it stood.");
    }

    [Fact]
    public async Task ALiveGameAppearsByItselfAndTakesOneTap()
    {
        await week.JoinALiveGame();
        await Expect(week.Phone.Page.Locator("h1")).ToContainTextAsync("Annie");
    }

    [Fact]
    public async Task SigningOutForgetsHerKeyAndHerSeats()
    {
        await week.SignOutAtTheLab();
        var stored = await week.Lab.Page.EvaluateAsync<string[]>(
            "['students', 'seats'].map(slot => localStorage.getItem(`agdmarket.${slot}`))"
        );
        Assert.Equal(["[]", "[]"], stored);
    }

    [Fact]
    public async Task AJoinCodeTakesAPastedLink()
    {
        await week.JoinByCodeAsBob();
        await week.Lab.Sees("You are in, with 1 other player");
    }

    [Fact]
    public async Task AStudentWhoLeftReturnsToHerStall()
    {
        await week.LeaveAndReturn();
        await Expect(week.Lab.Button("Leave the game")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task SheFollowsHerClassToTheNextRound()
    {
        var next = await week.OpenTheNextRound();
        await week.Phone.ArrivesAt($"/play/{next}");
    }

    [Fact]
    public async Task AReplacedLinkSaysSo()
    {
        await week.ReplaceHerLink();
        await week.Phone.Sees("This link no longer works");
    }
}
