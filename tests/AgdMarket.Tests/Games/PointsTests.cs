using AgdMarket.Core.Games;
using AgdMarket.Core.Markets;
using AgdMarket.Core.Scenarios;
using AgdMarket.Core.Scoring;
using AgdMarket.Core.Seats;
using AgdMarket.Formats.Scenarios;

namespace AgdMarket.Tests.Games;

/// <summary>What earns points and a rank, and what does not.</summary>
public class PointsTests
{
    private static readonly Scenario Game = Examples.ReadGame("corner-bakery");
    private static readonly Script KeepsHerPrice = new(Every: 4, view => view.Price);

    private static Script Sound => Skill.Ladder[0].In(Game, seed: 1);

    [Fact]
    public void ABalanceScoreIsPlacedBetweenIdleAndExpertByItsLogarithm() =>
        Check.Near(0.5, Points.Skill(ScoreKind.Balance, score: 19, idle: 199, expert: 1), 1e-12);

    [Fact]
    public void RevenueIsPlacedBetweenIdleAndExpertByTheLogarithmOfItsShortfall() =>
        Check.Near(0.5, Points.Skill(ScoreKind.All[1], score: 920, idle: 680, expert: 1000), 1e-12);

    [Fact]
    public void WhereIdleIsAsGoodAsTheExpertAHairsLeadEarnsFewPoints() =>
        Assert.InRange(Points.Skill(ScoreKind.All[1], score: 1001, idle: 1000, expert: 1000.5), 0, 0.1);

    [Fact]
    public void SomeoneWhoNeverSetAPriceHasNoPointsAndNoRank()
    {
        var standing = ScriptedClass.Alone(Game, 0, Sound with { Events = [(0.5, MoveKind.Away)] });
        Assert.Equal((0, null, null), (standing.PricesSet, standing.Points, standing.Rank));
    }

    [Fact]
    public void SettingThePriceThatSheFoundEarnsNothing() =>
        Assert.InRange(ScriptedClass.Alone(Game, 0, KeepsHerPrice).Points!.Value, 0, 0.1);

    [Fact]
    public void WhatTheRuleMendsWhileSheIsAwayEarnsHerNothing()
    {
        var script = KeepsHerPrice with { Events = [(2, MoveKind.Away), (150, MoveKind.Back)] };
        Assert.InRange(ScriptedClass.Alone(Game, 0, script).Points!.Value, 0, 0.1);
    }

    [Theory]
    [InlineData(nameof(MoveKind.Away))]
    [InlineData(nameof(MoveKind.Left))]
    public void SoundPlayWithHalfTheGameMissedEarnsAboutHalfThePoints(string going)
    {
        var script = Sound with { Events = [(45, Enum.Parse<MoveKind>(going)), (135, MoveKind.Back)] };
        Assert.InRange(ScriptedClass.Alone(Game, 0, script).Points!.Value, 47, 50);
    }

    [Fact]
    public void ALateStartCostsItsShare() =>
        Assert.InRange(ScriptedClass.Alone(Game, 0, Sound with { FromDay = 45 }).Points!.Value, 70, 75);

    [Fact]
    public void AnEarlyLeaveCostsItsShare() =>
        Assert.InRange(
            ScriptedClass.Alone(Game, 0, Sound with { Events = [(45, MoveKind.Left)] }).Points!.Value,
            23,
            25
        );

    [Fact]
    public void ARemovedPlayerHasNoRank() =>
        Assert.Null(ScriptedClass.Alone(Game, 0, Sound with { Events = [(170, MoveKind.Removed)] }).Rank);

    [Theory]
    [InlineData(false, 47, 50)]
    [InlineData(true, 94, 100)]
    public void HalfWayThroughPointsAreHalfUnlessTheGameEndsThere(bool isFinished, double least, double most)
    {
        var copy = ScriptedClass.Play(Game, seat => seat == 0 ? Sound : null, untilDay: 90);
        var standings = new Standings().OfPlayers(Game, [copy], isFinished, CancellationToken.None);
        Assert.InRange(standings[0].Points!.Value, least, most);
    }

    [Fact]
    public void AMarketWithoutAnEndCountsTheDaysSoFar()
    {
        var endless = Game with { Days = null, Game = null };
        var copy = ScriptedClass.Play(endless, seat => seat == 0 ? Sound : null, untilDay: 90);
        var standings = new Standings().OfPlayers(endless, [copy], isFinished: false, CancellationToken.None);
        Assert.InRange(standings[0].Points!.Value, 94, 100);
    }

    [Fact]
    public void OfTwoPlayersWithNoPointsTheLessBadRanksHigher()
    {
        PlayedCopy At(double price) => ScriptedClass.Play(Game, seat => seat == 0 ? new Script(4, _ => price) : null);
        var standings = ScriptedClass.Score(Game, At(0.5), At(1));
        Assert.Equal(
            [(2, 0, 1), (1, 0, 2)],
            standings.Select(each => (each.Copy, each.Points!.Value, each.Rank!.Value))
        );
    }

    [Fact]
    public void PlayersWhoPlayAlikeShareARank()
    {
        var copy = ScriptedClass.Play(Game, seat => seat == 0 ? Sound : null);
        var worse = ScriptedClass.Play(Game, seat => seat == 0 ? KeepsHerPrice : null);
        Assert.Equal([1, 1, 3], ScriptedClass.Score(Game, worse, copy, copy).Select(standing => standing.Rank));
    }

    [Fact]
    public void ABadPriceLeftBehindInTheLobbyDoesNotLowerTheBar()
    {
        var copy = ScriptedClass.Play(Game, seat => seat == 0 ? KeepsHerPrice : null);
        Move[] before = [new(0, MoveKind.Price, Stint: 0, 11, 0, 0), new(0, MoveKind.Left, Stint: 0, 11, 0, 0)];
        var spoilt = copy with
        {
            Moves =
            [
                [.. before, .. copy.Moves[0]],
                .. copy.Moves[1..],
            ],
        };
        Assert.InRange(ScriptedClass.Score(Game, spoilt)[0].Points!.Value, 0, 0.1);
    }

    [Fact]
    public void ACopyPastItsKeptMovesHasNoPointsAndOtherCopiesKeepTheirs()
    {
        var copy = ScriptedClass.Play(Game, seat => seat == 0 ? Sound : null);
        var report = copy.Reports[0] with
        {
            Seat = copy.Reports[0].Seat with { MoveCount = SeatRecord.MostMovesKept + 1 },
        };
        var standings = ScriptedClass.Score(Game, copy with { Reports = [report, .. copy.Reports[1..]] }, copy);
        Assert.Equal([(2, true), (1, false)], standings.Select(each => (each.Copy, each.Points is not null)));
    }

    [Fact]
    public void StandingsThatFollowAGameEqualThoseWorkedOutAfresh()
    {
        var following = new Standings();
        foreach (var day in new[] { 0.5, 10, 10, 50, 70, 101, 180 })
        {
            AssertAsAfresh(following, Game, ClassOn(Game, day));
        }
    }

    [Fact]
    public void AMoveThatIsReportedLateStillCounts()
    {
        var following = new Standings();
        var copy = ClassOn(Game, 50);
        AssertAsAfresh(following, Game, copy with { Moves = [copy.Moves[0][..^3], .. copy.Moves[1..]] });
        AssertAsAfresh(following, Game, copy);
    }

    [Fact]
    public void MovesThatACrashLostNoLongerCount()
    {
        var following = new Standings();
        var copy = ClassOn(Game, 50);
        AssertAsAfresh(following, Game, copy);
        AssertAsAfresh(following, Game, copy with { Moves = [copy.Moves[0][..^3], .. copy.Moves[1..]] });
    }

    [Fact]
    public void AHostsShockReachesTheReplaysThatAreUnderWay()
    {
        var following = new Standings();
        AssertAsAfresh(following, Game, ClassOn(Game, 30));
        var shocked = Game.With(new Shock(31, ShockKind.Supply, Target: 0, Level: 5));
        AssertAsAfresh(following, shocked, ClassOn(shocked, 50));
    }

    /// <summary>One player joins late, and one leaves and comes back.</summary>
    private static PlayedCopy ClassOn(Scenario game, double day) =>
        ScriptedClass.Play(
            game,
            seat =>
                Skill.Good.In(game, seat) with
                {
                    FromDay = seat == 1 ? 20 : 0,
                    Events = seat == 2 ? [(40, MoveKind.Left), (80, MoveKind.Back)] : [],
                },
            day
        );

    private static void AssertAsAfresh(Standings following, Scenario game, PlayedCopy copy) =>
        Assert.Equal(
            new Standings().OfPlayers(game, [copy], isFinished: false, CancellationToken.None),
            following.OfPlayers(game, [copy], isFinished: false, CancellationToken.None)
        );
}
