using AgdMarket.Core.Markets;
using AgdMarket.Core.Scoring;
using AgdMarket.Formats.Scenarios;
using AgdMarket.Tests.Games;

namespace AgdMarket.Tests.Seams;

/// <summary>What must hold of every registered score.</summary>
public sealed class ScoreTests
{
    private static readonly Good Good = Examples.Read("bakery").Goods[0];
    private static readonly Books Midway = new(
        Stock: 1,
        Made: 10,
        Sold: 7,
        Unmet: 2,
        Spoiled: 1,
        Revenue: 20,
        Imbalance: 3
    );
    private static readonly Books AtTheEnd = new(
        Stock: 4,
        Made: 30,
        Sold: 22,
        Unmet: 3,
        Spoiled: 5,
        Revenue: 70,
        Imbalance: 11
    );

    public static TheoryData<string> Scores => [.. ScoreKind.All.Select(score => score.Name)];

    [Theory, MemberData(nameof(Scores))]
    public void AScoreIsWrittenToAFileAndReadBack(string score)
    {
        var game = Examples.Read("bakery") with { Game = RulesOf(score) };
        Assert.Equal(game.Game, ScenarioReader.Read(ScenarioWriter.ToBytes(game), "written.json").Game);
    }

    [Theory, MemberData(nameof(Scores))]
    public void TheScoresOfTwoStretchesAddUp(string score)
    {
        var rules = RulesOf(score);
        var parts = rules.Between(default, Midway, Good).Score + rules.Between(Midway, AtTheEnd, Good).Score;
        Check.Near(rules.Between(default, AtTheEnd, Good).Score, parts, 1e-12);
    }

    [Theory, MemberData(nameof(Scores))]
    public void PlayingAsWellAsParIsNoLead(string score) => Assert.Equal(0, RulesOf(score).Score.Lead(12, par: 12));

    [Theory, MemberData(nameof(Scores))]
    public void AScoreThatLeadsHasMoreMerit(string score)
    {
        var kind = RulesOf(score).Score;
        Assert.Equal(
            Math.Sign(kind.Lead(12, par: 10)),
            Math.Sign(kind.Merit(12, expert: 11) - kind.Merit(10, expert: 11))
        );
    }

    [Theory, MemberData(nameof(Scores))]
    public void TheExpertBeatsAPlayerWhoSeldomActs(string score)
    {
        var game = Examples.Read("drinks-stand") with { Game = RulesOf(score) };
        Assert.InRange(ScriptedClass.Alone(game, 0, Skill.Ladder[2].In(game, seed: 1)).Points!.Value, 10, 90);
    }

    private static GameRules RulesOf(string score) => new(Names.Scores[score], GameRules.DefaultPriceBand);
}
