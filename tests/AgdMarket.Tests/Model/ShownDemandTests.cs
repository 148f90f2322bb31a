using AgdMarket.Core.Descent;
using AgdMarket.Core.Live;
using AgdMarket.Core.Markets;

namespace AgdMarket.Tests.Model;

/// <summary>The demand that a player is shown, in a market whose supply of milk falls from 40 to 20 on day 3.</summary>
public class ShownDemandTests
{
    [Theory]
    [InlineData("delayed")]
    [InlineData("average")]
    [InlineData("worst")]
    public void ASupplyShockDoesNotChangeTheDemandThatIsShown(string signal)
    {
        var seller = SellerWith(signal, (Day: 0, Demand: 36.2));
        Check.Near(36.2, seller.Report(4, 0).Demand!.Value, 1e-12);
    }

    [Theory]
    [InlineData("delayed", 4, 30)]
    [InlineData("delayed", 6, 50)]
    [InlineData("average", 4, ((30 * 3.5) + (50 * 0.5)) / 4)]
    [InlineData("worst", 4, 30)]
    public void DemandIsAsOldAsTheSignal(string signal, double day, double expected)
    {
        var seller = SellerWith(signal, (Day: 0, Demand: 30), (Day: 3.5, Demand: 50));
        Check.Near(expected, seller.Report(day, 0).Demand!.Value, 1e-12);
    }

    [Fact]
    public void NoDemandIsShownBeforeTheBuyersHaveOrdered() => Assert.Null(SellerWith("delayed").Report(1, 0).Demand);

    private static LiveSeller SellerWith(string signal, params (double Day, double Demand)[] orders)
    {
        var scenario = Scenarios.Small(
            $$"""
            "sellers": { "delay": 2, "signal": "{{signal}}" },
            "shocks": [{ "day": 3, "good": "milk", "supply": 20 }],
            """
        );
        var seller = new LiveSeller(scenario.Goods[1], [0], null);
        seller.ChangeSupply(new SupplyPath(40, [.. scenario.Shocks]), day: 0);
        foreach (var (index, (day, demand)) in orders.Index())
        {
            seller.Receive(new Order(0, new Stamp(1, index + 1), demand, 1, 0, day, day), day);
        }

        return seller;
    }
}
