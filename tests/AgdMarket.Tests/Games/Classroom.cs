using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Playwright;

namespace AgdMarket.Tests.Games;

/// <summary>
/// A teacher's lesson of three rounds, and its mishaps. Anna shares her name with another player, leaves, loses her
/// phone and sleeps through a round. Ben's browser forbids all storage, and he comes late and is removed.
/// </summary>
public sealed class Classroom(SuiteServer suite, Browser browser) : Journey
{
    private const string ForbidStorage = """
        for (const store of ["localStorage", "sessionStorage"]) {
            Object.defineProperty(window, store, { get() { throw new Error("Forbidden"); } });
        }
        delete Crypto.prototype.randomUUID;
        """;

    private string _joinCode = "";

    internal ServerProcess Server { get; private set; } = null!;

    internal Tab Host { get; private set; } = null!;

    internal Tab Anna { get; private set; } = null!;

    internal Tab AnnasNewPhone { get; private set; } = null!;

    internal Tab Ben { get; private set; } = null!;

    internal Tab OtherComputer { get; private set; } = null!;

    /// <summary>The address of Anna's seat in the first round.</summary>
    internal string AnnasPage { get; private set; } = "";

    internal List<string> Rounds { get; } = [];

    private ILocator Lock => Host.Page.GetByLabel("Lock the game");

    internal Task JoinAsASecondAnna() =>
        Once(async () =>
        {
            Server = await suite.Get();
            Host = Own(await browser.Open($"{Server.Address}/#key={Server.AdminKey}"));
            Host.Page.Dialog += (_, dialog) => dialog.AcceptAsync();
            await Host.Page.GetByLabel("Host a class: Level 1").ClickAsync();
            _joinCode = await Host.Page.GetByTestId("join-code").InnerTextAsync();
            NoteRound(Host);
            var firstAnna = JsonSerializer.Serialize(new { joinCode = _joinCode, name = "Anna" });
            await Server.Do("POST", "/api/join", null, firstAnna);
            Anna = Own(await browser.Join(Server, _joinCode, "Anna"));
            AnnasPage = Anna.Page.Url;
        });

    internal Task BenFindsTheGameLocked() =>
        Once(async () =>
        {
            await JoinAsASecondAnna();
            await PlayForAMoment();
            await Lock.ClickAsync();
            await Check.Eventually(
                () => Server.Do("GET", $"/api/join/{_joinCode}", null),
                found => found["locked"]!.GetValue<bool>()
            );
            Ben = Own(await browser.Open("about:blank", phone: true));
            await Ben.Page.AddInitScriptAsync(ForbidStorage);
            await Ben.Page.GotoAsync($"{Server.Address}/join/{_joinCode}");
            await Ben.Sees("Just watch");
        });

    internal Task AnnaLeavesAndReturns() =>
        Once(async () =>
        {
            await BenFindsTheGameLocked();
            Anna.Page.Dialog += (_, dialog) => dialog.AcceptAsync();
            await Anna.Button("Leave the game").ClickAsync();
            await Anna.Button("Return to your stall").ClickAsync();
            await Anna.Button("Leave the game").WaitForAsync();
        });

    internal Task AnnaGetsHerSeatOnANewPhone() =>
        Once(async () =>
        {
            await AnnaLeavesAndReturns();
            await Lock.ClickAsync();
            await Host.Button("Seat link for Anna 2").ClickAsync();
            await Host.Button("Show her link").ClickAsync();
            AnnasNewPhone = Own(await browser.Open(await CopyLink(), phone: true));
            await AnnasNewPhone.Button("Leave the game").WaitForAsync();
        });

    internal Task BenJoinsAndReloads() =>
        Once(async () =>
        {
            await AnnaGetsHerSeatOnANewPhone();
            await JoinAsBen();
            await Ben.Button("Leave the game").WaitForAsync();
            await Ben.Page.ReloadAsync();
        });

    internal Task BenIsRemovedAndTriesAgain() =>
        Once(async () =>
        {
            await BenJoinsAndReloads();
            await Ben.Button("Leave the game").WaitForAsync();
            await Host.Button("Remove Ben").ClickAsync();
            await Ben.Button("Try to join again").ClickAsync();
            await JoinAsBen();
            await Ben.Button("Try to join again").WaitForAsync();
        });

    internal Task BenIsLetBackIn() =>
        Once(async () =>
        {
            await BenIsRemovedAndTriesAgain();
            await Host.Button("Let removed players back in").ClickAsync();
            await Host.Button("Let removed players back in")
                .WaitForAsync(new() { State = WaitForSelectorState.Hidden });
            await Ben.Button("Try to join again").ClickAsync();
            await JoinAsBen();
            await Ben.Button("Leave the game").WaitForAsync();
        });

    internal Task FinishTheFirstRound() =>
        Once(async () =>
        {
            await BenIsLetBackIn();
            await AnnasNewPhone.Page.GotoAsync("about:blank");
            await Finish(Host);
        });

    /// <summary>Returns the link that hands over the host's page, taken in the second round.</summary>
    internal Task<string> HandOverInTheSecondRound() =>
        Once(async () =>
        {
            await FinishTheFirstRound();
            await PlayAgain(Host);
            await Host.Button("Host from another computer…").ClickAsync();
            await Host.Button("Show the link").ClickAsync();
            var link = await CopyLink();
            OtherComputer = Own(await browser.Open(link));
            return link;
        });

    internal Task GoOnToHerOwnGame() =>
        Once(async () =>
        {
            await HandOverInTheSecondRound();
            await UnseatAnna();
            await Finish(OtherComputer);
            var file = Folder.Write("own.json", Scenarios.SmallJson(""" "name": "Tea room", "game": {}, """));
            await OtherComputer.Page.GetByLabel("Next game").SelectOptionAsync("A scenario file of your own");
            await OtherComputer.Page.GetByLabel("Choose a scenario").SetInputFilesAsync(file);
            await PlayAgain(OtherComputer);
        });

    internal Task AnnaWakes() =>
        Once(async () =>
        {
            await GoOnToHerOwnGame();
            await AnnasNewPhone.Page.GotoAsync(AnnasPage);
            await AnnasNewPhone.ArrivesAt($"/play/{Rounds[2]}");
        });

    private void NoteRound(Tab host)
    {
        var id = host.MarketId;
        Rounds.Add(id);
        AtTheEnd(() => Server.Delete(id));
    }

    private async Task JoinAsBen()
    {
        await Ben.Page.GetByLabel("Your name").FillAsync("Ben");
        await Ben.Button("Join").ClickAsync();
    }

    private async Task<string> CopyLink()
    {
        var link = await Host.Page.GetByLabel("Or copy the link").InputValueAsync();
        await Host.Button("Close").ClickAsync();
        return link;
    }

    private Task<JsonNode> AsAdmin(string method, string route = "") =>
        Server.Do(method, $"/api/markets/{Rounds[^1]}{route}", Server.AdminKey);

    private async Task PlayForAMoment()
    {
        await AsAdmin("POST", "/resume");
        await Check.Eventually(() => AsAdmin("GET"), frame => frame.Number("day") > 0);
        await AsAdmin("POST", "/pause");
    }

    /// <summary>She is then not seated in later rounds, as if she had been absent all along.</summary>
    private async Task UnseatAnna()
    {
        var players = (await AsAdmin("GET", "/players")).AsArray();
        var anna = players.Single(player => player!.Text("name") == "Anna 2")!;
        await AsAdmin("DELETE", $"/players/{anna.Text("playerId")}");
        await AsAdmin("DELETE", "/bans");
    }

    private async Task Finish(Tab host)
    {
        await PlayForAMoment();
        await AsAdmin("POST", "/end");
        await host.Button("Play again").WaitForAsync();
    }

    private async Task PlayAgain(Tab host)
    {
        await host.Button("Play again").ClickAsync();
        await host.Page.GetByTestId("join-code").WaitForAsync();
        NoteRound(host);
    }
}
