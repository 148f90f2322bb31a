using static Microsoft.Playwright.Assertions;

namespace AgdMarket.Tests.Games;

[Slow]
public sealed class ClassroomPageTests(Classroom room) : IClassFixture<Classroom>
{
    [Fact]
    public async Task APlayerIsToldThatHerNameGotANumber()
    {
        await room.JoinAsASecondAnna();
        await room.Anna.Sees("That name was taken, so you are Anna 2.");
    }

    [Fact]
    public async Task ANewcomerIsToldThatTheGameIsLocked()
    {
        await room.BenFindsTheGameLocked();
        await room.Ben.Sees("The host has locked this game.");
    }

    [Fact]
    public async Task APlayerWhoLeftReturnsToHerSeatInALockedGame()
    {
        await room.AnnaLeavesAndReturns();
        Assert.Equal(room.AnnasPage, room.Anna.Page.Url);
    }

    [Fact]
    public async Task ASeatLinkOpensHerSeatAndLeavesNoKeyInTheAddress()
    {
        await room.AnnaGetsHerSeatOnANewPhone();
        Assert.Equal(room.AnnasPage, room.AnnasNewPhone.Page.Url);
    }

    [Fact]
    public async Task HerOldPhoneSaysThatHerSeatHasMoved()
    {
        await room.AnnaGetsHerSeatOnANewPhone();
        await room.Anna.Sees("Your seat has moved to another device");
    }

    [Fact]
    public async Task ABrowserWithoutStorageKeepsItsSeatOverAReload()
    {
        await room.BenJoinsAndReloads();
        await Expect(room.Ben.Button("Leave the game")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task ARemovedPlayerIsKeptOut()
    {
        await room.BenIsRemovedAndTriesAgain();
        await room.Ben.Sees("The host has removed you");
    }

    [Fact]
    public async Task TheHostCanLetARemovedPlayerBackIn()
    {
        await room.BenIsLetBackIn();
        await Expect(room.Host.Page.GetByLabel("Remove Ben")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task PlayAgainOffersTheNextLevel()
    {
        await room.FinishTheFirstRound();
        await Expect(room.Host.Page.GetByLabel("Next game")).ToHaveValueAsync("orchard");
    }

    [Fact]
    public async Task TheHostsLinkHoldsNoAdminKey()
    {
        var link = await room.HandOverInTheSecondRound();
        Assert.DoesNotContain(room.Server.AdminKey, Uri.UnescapeDataString(link));
    }

    [Fact]
    public async Task TheOtherComputerGoesOnToAGameOfHerOwn()
    {
        await room.GoOnToHerOwnGame();
        await room.OtherComputer.Sees("Tea room");
    }

    [Fact]
    public async Task AnEarlierRoundCanBeProjectedAgain()
    {
        await room.GoOnToHerOwnGame();
        var link = room.OtherComputer.Page.GetByLabel("Project round 1");
        await Expect(link).ToHaveAttributeAsync("href", $"/projector/{room.Rounds[0]}");
    }

    [Fact]
    public async Task TheLessonsExportNamesAPlayerOnce()
    {
        await room.GoOnToHerOwnGame();
        var csv = await room.OtherComputer.Download("Export the whole lesson");
        Assert.Single(csv.Split('\n'), row => row.Contains("Anna 2"));
    }

    [Fact]
    public async Task APhoneThatSleptThroughARoundJoinsTheNewestByItself()
    {
        await room.AnnaWakes();
        await Expect(room.OtherComputer.Button("Remove Anna 2")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task TheLobbyLeadsBackToHerLastDebrief()
    {
        await room.AnnaWakes();
        var debrief = new Uri(room.AnnasPage).AbsolutePath.Replace("/play/", "/debrief/");
        await Expect(room.AnnasNewPhone.Page.GetByText("Your last round")).ToHaveAttributeAsync("href", debrief);
    }
}
