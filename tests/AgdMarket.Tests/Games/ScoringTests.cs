using AgdMarket.Core.Games;
using AgdMarket.Core.Markets;
using AgdMarket.Core.Scoring;
using AgdMarket.Core.Seats;
using AgdMarket.Core.Simulation;

namespace AgdMarket.Tests.Games;

public class ScoringTests
{
    [Fact]
    public void TheBalanceScoreIsImbalancePlusFourPointsForEachDaysSupplyLost()
    {
        var milk = Scenarios.Small().Goods[1] with { Supply = 2 };
        var before = new Books(0, Unmet: 1, Imbalance: 1);
        var after = new Books(0, Unmet: 4, Spoiled: 1, Imbalance: 3);
        Assert.Equal(2 + (4 * 3 / 2.0) + (4 * 1 / 2.0), GameRules.FreePlay.Between(before, after, milk).Score);
    }

    [Fact]
    public void RevenueWithComplementsIsWarnedOf()
    {
        var game = Scenarios.Small(""" "game": { "score": "revenue" }, """);
        Assert.Contains("highest price", game.Rules.Score.WarningFor(game.Buyers));
    }

    [Fact]
    public void ParIsTheRuleInHerSeatOverHerDaysWithEveryoneElsesPrices()
    {
        var game = Scenarios.Small(""" "game": {}, """);
        Move[] rival = [new(2, MoveKind.Joined, 1, 9, 0, 0)];
        Move[] inHerSeat =
        [
            new(1, MoveKind.Joined, 1, 0.5, 0, 0),
            new(5, MoveKind.Left, 1, 0.5, 0, 0),
            new(10, MoveKind.Joined, 2, 77, 0, 0),
        ];

        var byHand = new Simulator(game, 40);
        byHand.AdvanceTo(1);
        byHand.OverridePrice(1, 0.5);
        byHand.AdvanceTo(2);
        byHand.OverridePrice(0, 9);
        byHand.AdvanceTo(5);
        byHand.OverridePrice(1, null);
        byHand.AdvanceTo(10);
        var opening = byHand.LookAt(1).Books;
        byHand.AdvanceTo(40);
        var yardsticks = new CopyYardsticks();
        yardsticks.Update(game, [rival, inHerSeat, []]);
        var stint = new Stint(2, new Player("Ann", ""), FromDay: 10, opening);
        Assert.Equal(
            game.Rules.Between(opening, byHand.LookAt(1).Books, game.Goods[1]),
            yardsticks.Of(new PlayerId(0, 1, 2), stint, 40, keepsReplays: false).Par
        );
    }
}
