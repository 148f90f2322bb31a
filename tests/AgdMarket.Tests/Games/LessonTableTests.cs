using AgdMarket.Core.Games;
using AgdMarket.Core.Lessons;

namespace AgdMarket.Tests.Games;

public class LessonTableTests
{
    [Fact]
    public void EqualTotalsShareARank()
    {
        var rows = Rows([Result("ann", 30), Result("bob", 50), Result("cy", 10)], [Result("ann", 20)]);
        Assert.Equal(
            [("ann", 50, 1), ("bob", 50, 1), ("cy", 10, 3)],
            rows.Select(row => (row.Name, row.Total, row.Rank))
        );
    }

    [Fact]
    public void APlayerKeepsHerNumberAsRoundsAreAdded()
    {
        var rows = Rows([Result("ann", 1), Result("bob", 2)], [Result("cy", 9), Result("bob", 2), Result("ann", 1)]);
        Assert.Equal([("cy", 3), ("bob", 2), ("ann", 1)], rows.Select(row => (row.Name, row.Number)));
    }

    [Fact]
    public void SomeoneWhoNeverSetAPriceHasNoRank() => Assert.Null(Assert.Single(Rows([Result("ann", null)])).Rank);

    [Fact]
    public void ARemovedPlayerLosesThatRoundAndHerRank()
    {
        var row = Assert.Single(Rows([Result("ann", 40)], [Removed("ann", 30)]));
        Assert.Equal((40, null), (row.Total, row.Rank));
    }

    [Fact]
    public void SomeoneWhoWasLetInAgainCountsWithHerNewSeat()
    {
        var row = Assert.Single(Rows([Result("ann", 20), Removed("ann", 30)]));
        Assert.Equal((20, 1), (row.Total, row.Rank));
    }

    private static LessonRow[] Rows(params RoundResult[][] rounds) =>
        LessonTable.Of([.. rounds.Select((results, index) => new PlayedRound(index + 1, "id", "game", results))]).Rows;

    private static RoundResult Result(string person, double? points) =>
        new(person, person, "1-1-1", "bread", PlayerStatus.Playing, points, Rank: points is null ? null : 1);

    private static RoundResult Removed(string person, double points) =>
        Result(person, points) with
        {
            Status = PlayerStatus.Removed,
            Rank = null,
        };
}
