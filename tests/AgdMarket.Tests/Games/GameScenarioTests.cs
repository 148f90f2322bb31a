using AgdMarket.Core.Markets;
using AgdMarket.Core.Scenarios;
using AgdMarket.Core.Scoring;
using AgdMarket.Core.Simulation;
using AgdMarket.Formats.Scenarios;

namespace AgdMarket.Tests.Games;

/// <summary>
/// Scripted players, who see what a player sees and act every fourth day, in every seat of the built-in games.
/// </summary>
public class GameScenarioTests
{
    /// <summary>A lead beyond this is more than 1 when it is shown to one decimal.</summary>
    private const double ClearLead = 1.05;

    private delegate double Policy(double price, double signal, double surplusDays, double daysLeft);

    public static TheoryData<string> Games => [.. Examples.Names.Where(name => Examples.Read(name).Game is not null)];

    [Theory]
    [MemberData(nameof(Games))]
    public void ABuiltInGameNeedsNoWarning(string name)
    {
        var game = Examples.ReadGame(name);
        Assert.Null(game.Rules.Score.WarningFor(game.Buyers));
    }

    [Theory]
    [MemberData(nameof(Games))]
    public void InEverySeatThoughtBeatsTheRule(string name)
    {
        var isForBalance = Examples.ReadGame(name).Rules.Score == ScoreKind.Balance;
        var leads = Leads(name, isForBalance ? RestoreTheStock : SellOffAtTheEnd);
        Assert.All(leads, lead => Assert.InRange(lead, ClearLead, double.MaxValue));
    }

    [Theory]
    [MemberData(nameof(Games))]
    public void InEverySeatTheRuleBeatsIdleness(string name) => AssertRuleBeats(name, (price, _, _, _) => price);

    [Theory]
    [MemberData(nameof(Games))]
    public void InEverySeatTheRuleBeatsTheLowestPrice(string name) => AssertRuleBeats(name, (_, _, _, _) => 0);

    [Theory]
    [MemberData(nameof(Games))]
    public void InEverySeatTheRuleBeatsTheHighestPrice(string name) => AssertRuleBeats(name, (_, _, _, _) => 1e9);

    [Theory]
    [InlineData("bakery", "harvest")]
    [InlineData("corner-bakery", "orchard")]
    public void TheSecondLevelIsHarderForTheRuleThanTheFirst(string first, string second)
    {
        static double MeanPar(Scenario game) => game.Goods.Select((_, seat) => Play(game, seat, null)).Average();
        Assert.True(MeanPar(Examples.ReadGame(second)) > 1.3 * MeanPar(Examples.ReadGame(first)));
    }

    /// <summary>Aims at the demand that restores the stock within eight days.</summary>
    private static double RestoreTheStock(double price, double signal, double surplusDays, double daysLeft) =>
        price * Math.Pow((1 + signal) / Math.Max(1 + (surplusDays / 8), 0.5), 1.2);

    /// <summary>Restores the stock more slowly, and in the last month sells it off.</summary>
    private static double SellOffAtTheEnd(double price, double signal, double surplusDays, double daysLeft)
    {
        var wantedExcess = daysLeft < 30 ? (surplusDays + 6) / Math.Max(daysLeft, 4) : surplusDays / 16;
        return price * Math.Pow((1 + signal) / Math.Max(1 + wantedExcess, 0.5), 0.45);
    }

    private static void AssertRuleBeats(string name, Policy policy) =>
        Assert.All(Leads(name, policy), lead => Assert.InRange(lead, double.MinValue, -ClearLead));

    /// <summary>How far a policy is ahead of the rule, in each seat.</summary>
    private static double[] Leads(string name, Policy policy)
    {
        var game = Examples.ReadGame(name);
        double LeadIn(int seat) => game.Rules.Score.Lead(Play(game, seat, policy), Play(game, seat, null));
        return [.. Enumerable.Range(0, game.AllGoods().Length).Select(LeadIn)];
    }

    /// <summary>Returns the seat's score. Without a policy, the rule plays.</summary>
    private static double Play(Scenario game, int seat, Policy? policy)
    {
        var good = game.AllGoods()[seat];
        var days = game.Days!.Value;
        var (min, max) = game.Rules.BandOf(good);
        var simulator = new Simulator(game, days);
        for (var day = good.OpensOn; policy is not null && day < days; day += 4)
        {
            simulator.AdvanceTo(Math.Max(day - good.Delay.Mean, good.OpensOn));
            var signal = simulator.LookAt(seat).ExcessDemand;
            simulator.AdvanceTo(day);
            var now = simulator.LookAt(seat);
            var lastShock = game.Shocks.LastOrDefault(shock =>
                shock.Kind == ShockKind.Supply && shock.Target == seat && shock.Day <= day
            );
            var surplusDays = SellerState.SurplusDays(now.Books.Stock, good.Capacity, lastShock?.Level ?? good.Supply);
            simulator.OverridePrice(seat, Math.Clamp(policy(now.Price, signal, surplusDays, days - day), min, max));
        }

        simulator.AdvanceTo(days);
        return game.Rules.Between(default, simulator.LookAt(seat).Books, good).Score;
    }
}
