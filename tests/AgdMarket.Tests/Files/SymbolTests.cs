using System.Text;
using AgdMarket.Core.Scenarios;
using AgdMarket.Core.Storage;
using AgdMarket.Formats;
using AgdMarket.Formats.Scenarios;
using AgdMarket.Tests.Simulated;

namespace AgdMarket.Tests.Files;

/// <summary>A good's icon and a game's currency, which are for the pages alone.</summary>
public class SymbolTests
{
    private static readonly Scenario Plain = Game(icon: null, entrantIcon: null, currency: null);
    private static readonly Scenario Decorated = Game("🍞", "Fe", "€");

    [Fact]
    public void SymbolsSurviveWritingAndReading() =>
        AssertDecorated(ScenarioReader.Read(ScenarioWriter.ToBytes(Decorated), "test.json"));

    [Fact]
    public void SymbolsSurviveStorage() =>
        AssertDecorated(StoredJson.Read<Scenario>(StoredJson.Write(Decorated, writer: null)));

    [Fact]
    public void AbsentSymbolsAreNeitherWrittenNorStored()
    {
        var written = Encoding.UTF8.GetString([.. ScenarioWriter.ToBytes(Plain), .. StoredJson.Write(Plain, null)]);
        Assert.DoesNotMatch("icon|currency", written);
    }

    [Fact]
    public void SymbolsChangeNoResult() => Assert.Equal(Plain.Run(20), Decorated.Run(20));

    [Fact]
    public void FramesCarryTheSymbols() =>
        SimulatedMarket.Test(async market =>
        {
            await market.Open(Decorated, daysPerSecond: 10);
            var frame = await market.UntilFinished();
            Assert.Equal(["🍞", null, "Fe"], frame.Goods.Select(good => good.Icon));
            Assert.Equal("€", frame.Game!.Currency);
        });

    [Fact]
    public void AnEmojiOfManyCodePointsIsOneCharacter()
    {
        const string family = "👨\u200D👩\u200D👧\u200D👦";
        Assert.Equal(family, Game(family, null, null).Goods[0].Icon);
    }

    [Theory]
    [InlineData("bread.png", "$", "$.goods[0].icon")]
    [InlineData(" ", "$", "$.goods[0].icon")]
    [InlineData("a\\nb", "$", "$.goods[0].icon")]
    [InlineData("🍞", "dollars", "$.game.currency")]
    [InlineData("🍞", "1k", "$.game.currency")]
    [InlineData("🍞", "\\u202E$", "$.game.currency")]
    public void AnUnfitSymbolIsRefusedAtItsPlace(string icon, string currency, string place) =>
        Assert.Contains(place, Assert.Throws<InputException>(() => Game(icon, null, currency)).Message);

    private static void AssertDecorated(Scenario scenario)
    {
        Assert.Equal(["🍞", null, "Fe"], scenario.AllGoods().Select(good => good.Icon));
        Assert.Equal("€", scenario.Game!.Currency);
    }

    private static Scenario Game(string? icon, string? entrantIcon, string? currency)
    {
        static string Entry(string key, string? value) => value is null ? "" : $"\"{key}\": \"{value}\",";
        return Scenarios.Parse(
            $$"""
            {
              "days": 20,
              "game": { {{Entry("currency", currency)}} "score": "balance" },
              "goods": [{ {{Entry("icon", icon)}} "name": "bread" }, { "name": "milk" }],
              "buyers": [{ "utility": "cobb-douglas", "shares": { "bread": 2, "milk": 1 } }],
              "shocks": [{ "day": 5, "enter": { {{Entry("icon", entrantIcon)}} "name": "iron" }, "share": 0.2 }]
            }
            """
        );
    }
}
