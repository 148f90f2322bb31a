using AgdMarket.Tests.Games;

namespace AgdMarket.Tests.Courses;

/// <summary>
/// Ann does homework and joins a class, on a phone in Tokyo whose clock is two days fast, and at a lab computer that
/// Bob uses after her.
/// </summary>
public sealed class StudentsWeek(SuiteServer suite, Browser browser) : Journey
{
    private const string TwoDaysFast = "{ const now = Date.now; Date.now = () => now() + 2 * 86400000; }";

    /// <summary>A headless browser never hides a page by itself.</summary>
    private const string Hide = """
        Object.defineProperty(document, "hidden", { value: true });
        document.dispatchEvent(new Event("visibilitychange"));
        """;

    private string _assignment = "";
    private HostedGame _game = null!;

    internal DateTimeOffset Due { get; } = DateTimeOffset.UtcNow.AddHours(3.9);

    internal TaughtCourse Course { get; private set; } = null!;

    internal Tab Phone { get; private set; } = null!;

    internal Tab Lab { get; private set; } = null!;

    internal Task OpenHerLink() =>
        Once(async () =>
        {
            Course = Own(await TaughtCourse.Open(await suite.Get()));
            _assignment = await Course.Assign(days: 5000, more: $"\"due\": \"{Due:O}\"");
            Phone = Own(await browser.Open("about:blank", phone: true, timeZone: "Asia/Tokyo"));
            await Phone.Page.AddInitScriptAsync(TwoDaysFast);
            await Phone.Page.GotoAsync(LinkOf(Course.Ann));
            await Phone.Sees("Signed in as Ann Lee");
        });

    internal Task ChooseANicknameAndReload() =>
        Once(async () =>
        {
            await OpenHerLink();
            await Phone.Enter("Nickname", "Annie");
            await Phone.Sees("The class sees you as");
            await Phone.Page.ReloadAsync();
        });

    internal Task StartHomework() =>
        Once(async () =>
        {
            await ChooseANicknameAndReload();
            await Phone.Button("Start attempt 1").ClickAsync();
            await Phone.Button("Start").ClickAsync();
            await Phone.Button("Raise by 2%").ClickAsync();
            await Phone.Page.GetByTestId("points").WaitForAsync();
        });

    internal Task HideThePage() =>
        Once(async () =>
        {
            await StartHomework();
            await Phone.Page.EvaluateAsync(Hide);
        });

    /// <summary>Her phone goes back to her course, where it waits for a live game.</summary>
    internal Task GoOnAtALabComputer() =>
        Once(async () =>
        {
            await HideThePage();
            await Phone.Page.GetByText("Back to your course").ClickAsync();
            await Phone.Sees("paused on day");
            _game = await Course.Host();

            Lab = Own(await browser.Open(LinkOf(Course.Ann)));
            Lab.Page.Dialog += (_, dialog) => dialog.AcceptAsync();
            await Lab.Button("Go on with attempt 1").ClickAsync();
            await Lab.Button("Raise by 2%").ClickAsync();
        });

    internal Task AskToEnd() =>
        Once(async () =>
        {
            await GoOnAtALabComputer();
            await Lab.Button("End early").ClickAsync();
        });

    internal Task EndTheAttempt() =>
        Once(async () =>
        {
            await AskToEnd();
            await Lab.Button("End the attempt").ClickAsync();
        });

    internal Task MissTheDeadline() =>
        Once(async () =>
        {
            await EndTheAttempt();
            await Lab.Button("Start attempt 2").ClickAsync();
            await Lab.Sees("Attempt 2 of 3: this homework counts");
            await Course.MoveDeadline(_assignment, hours: -1);
            await Lab.Button("Start").ClickAsync();
        });

    internal Task JoinALiveGame() =>
        Once(async () =>
        {
            await MissTheDeadline();
            await Phone.Button("Join the game").ClickAsync();
            await Phone.Sees("Waiting for the host");
        });

    internal Task SignOutAtTheLab() =>
        Once(async () =>
        {
            await JoinALiveGame();
            await Lab.Page.GetByText("Back to your course").ClickAsync();
            await Lab.Button("Sign out").ClickAsync();
            await Lab.Sees("Open your personal link");
        });

    internal Task JoinByCodeAsBob() =>
        Once(async () =>
        {
            await SignOutAtTheLab();
            await Lab.Page.GotoAsync($"{Course.Server.Address}/join/{_game.JoinCode}");
            await Lab.Enter("Paste your personal link", LinkOf(Course.Bob));
            await Lab.Button("Join as =Bob").ClickAsync();
        });

    internal Task LeaveAndReturn() =>
        Once(async () =>
        {
            await JoinByCodeAsBob();
            await Lab.Button("Leave the game").ClickAsync();
            await Lab.Button("Return to your stall").ClickAsync();
        });

    /// <summary>Returns its id.</summary>
    internal Task<string> OpenTheNextRound() =>
        Once(async () =>
        {
            await LeaveAndReturn();
            return (await _game.Again()).Id;
        });

    internal Task ReplaceHerLink() =>
        Once(async () =>
        {
            await Phone.ArrivesAt(await OpenTheNextRound());
            await Course.Teacher("POST", $"/students/{Course.Ann.Number}/key");
            await Phone.Page.GetByText("Back to your course").ClickAsync();
        });

    private string LinkOf(Pupil student) => $"{Course.Server.Address}/student#key={student.Key}";
}
