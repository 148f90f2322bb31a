using AgdMarket.Core.Scenarios;
using AgdMarket.Formats.Scenarios;

namespace AgdMarket.Tests.Games;

/// <summary>The games that the pages offer ask for a decision every few seconds, and leave time to make it.</summary>
public class GameTempoTests
{
    private static readonly Skill Flawless = new(Every: 2, Boldness: 0.9, Noise: 0, Foresight: 0);

    public static TheoryData<string> Games => [.. Examples.Replacements.Values];

    [Theory, MemberData(nameof(Games))]
    public void AGameTakesThreeMinutes(string name)
    {
        var game = Examples.ReadGame(name);
        Assert.Equal(180, game.LiveDays / game.LiveSpeed);
    }

    [Theory, MemberData(nameof(Games))]
    public void NewsComesEvery15To25Seconds(string name)
    {
        var game = Examples.ReadGame(name);
        double[] days = [.. StartAndShockDays(game), game.LiveDays!.Value];
        Assert.All(days.Zip(days.Skip(1)), gap => Assert.InRange((gap.Second - gap.First) / game.LiveSpeed, 15, 25));
    }

    [Theory, MemberData(nameof(Games))]
    public void GoodPlayNeverKeepsAPriceWithinThreePercentFor25Seconds(string name)
    {
        var game = Examples.ReadGame(name);
        Assert.All(Seats(game), seat => Assert.InRange(LongestFlatDays(game, seat) / game.LiveSpeed, 0, 24.5));
    }

    [Theory, MemberData(nameof(Games))]
    public void AStallLeftAloneAtTheStartOrAtAShockLasts15Seconds(string name)
    {
        var game = Examples.ReadGame(name);
        var lasted = Seats(game).SelectMany(_ => StartAndShockDays(game), (seat, day) => DaysLasted(game, seat, day));
        Assert.InRange(lasted.Min() / game.LiveSpeed, 15, 30);
    }

    [Theory, MemberData(nameof(Games))]
    public void GoodsHaveIconsAndPricesLookLikeMoney(string name) => Assert.All(Examples.ReadGame(name).Goods, good =>
        {
            Assert.NotNull(good.Icon);
            Assert.InRange(good.Price, 1, 10);
            Assert.Equal(Math.Round(good.Price, 2), good.Price);
        });

    private static IEnumerable<int> Seats(Scenario game) => Enumerable.Range(0, game.Goods.Length);

    private static IEnumerable<double> StartAndShockDays(Scenario game) =>
        game.Shocks.Select(shock => shock.Day).Prepend(0).Distinct();

    private static double LongestFlatDays(Scenario game, int seat)
    {
        var moves = ScriptedClass.Play(game, good => good == seat ? Flawless.In(game, 0) : null).Moves[seat];
        double FlatUntil(int first) =>
            moves.Skip(first).FirstOrDefault(move => Math.Abs((move.Price / moves[first].Price) - 1) > 0.03)?.Day
            ?? game.LiveDays!.Value;
        return moves.Select((move, index) => FlatUntil(index) - move.Day).Max();
    }

    /// <summary>How long after a good player takes her hands off the warehouse is first seen empty or full.</summary>
    private static double DaysLasted(Scenario game, int seat, double handsOffDay)
    {
        var playing = Flawless.In(game, 0);
        var lasted = double.PositiveInfinity;
        double Price(StallView view)
        {
            if (view.Day < handsOffDay)
            {
                return playing.Price(view);
            }

            var halfDays = view.StockDays - view.SurplusDays;
            if (Math.Abs(view.SurplusDays) > 0.999 * halfDays)
            {
                lasted = Math.Min(lasted, view.Day - handsOffDay);
            }

            return view.Price;
        }

        ScriptedClass.Play(game, good => good == seat ? playing with { Price = Price } : null);
        return lasted;
    }
}
