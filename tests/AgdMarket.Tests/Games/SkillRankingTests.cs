using AgdMarket.Core.Games;
using AgdMarket.Core.Scenarios;
using AgdMarket.Formats.Scenarios;

namespace AgdMarket.Tests.Games;

/// <summary>A class of 120 with five scripted skills, mixed in every copy, so that each has every seat.</summary>
public class SkillRankingTests(ITestOutputHelper output)
{
    private const int Copies = 20;

    public static TheoryData<string> Games => GameScenarioTests.Games;

    [Theory, MemberData(nameof(Games))]
    public void TheBetterOfTwoNeighbouringSkillsRanksHigherNineTimesInTen(string name) =>
        Assert.InRange(ShareInOrder(Examples.ReadGame(name)), 0.9, 1);

    [Theory, MemberData(nameof(Games))]
    public void SoItDoesOverAGamesVariations(string name)
    {
        var variations = Enumerable.Range(1, 3).Select(seed => Variation.Of(Examples.ReadGame(name), seed));
        Assert.InRange(variations.Average(ShareInOrder), 0.9, 1);
    }

    /// <summary>Of all pairs of players of neighbouring skills, in whatever seats and copies.</summary>
    private double ShareInOrder(Scenario game)
    {
        var skills = Skill.Ladder.Length;
        int SkillIn(int copy, int seat) => (copy + (seat * (1 + (copy / skills)))) % skills;
        PlayedCopy Play(int copy) =>
            ScriptedClass.Play(game, seat =>
                seat < game.Goods.Length ? Skill.Ladder[SkillIn(copy, seat)].In(game, (100 * copy) + seat) : null
            );

        var ranks = ScriptedClass
            .Score(game, [.. Enumerable.Range(0, Copies).Select(Play)])
            .ToLookup(
                standing => SkillIn(standing.Copy - 1, Array.FindIndex(game.Goods, good => good.Name == standing.Good)),
                standing => standing.Rank!.Value
            );
        var share = Enumerable
            .Range(1, skills - 1)
            .SelectMany(skill => ranks[skill - 1].SelectMany(_ => ranks[skill], (better, worse) => better < worse))
            .Average(isInOrder => isInOrder ? 1.0 : 0);
        output.WriteLine($"{game.Name}: {share:F2}");
        return share;
    }
}
