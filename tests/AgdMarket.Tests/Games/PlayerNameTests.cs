using AgdMarket.Core.Players;

namespace AgdMarket.Tests.Games;

public class PlayerNameTests
{
    [Theory]
    [InlineData("Anna", "Bob", "Anna")]
    [InlineData("anna", "ANNA", "anna 2")]
    [InlineData("Anna", "Anna|Anna 2|Anna 4", "Anna 3")]
    [InlineData("Anna  Lee", "Anna Lee", "Anna  Lee 2")]
    [InlineData("An\u200Bna", "Anna", "An\u200Bna 2")]
    [InlineData("ZOË", "Zoë", "ZOË 2")]
    public void ANameThatLooksLikeATakenOneGetsTheLowestFreeNumber(string name, string taken, string given) =>
        Assert.Equal(given, PlayerNames.Distinct(name, taken.Split('|')));

    [Fact]
    public void ALongNameMakesRoomForItsNumberWithoutSplittingACharacter()
    {
        var name = "a" + string.Concat(Enumerable.Repeat("🍞", 19));
        Assert.Equal(name[..37] + " 2", PlayerNames.Distinct(name, [name]));
    }
}
