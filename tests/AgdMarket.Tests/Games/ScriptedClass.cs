using AgdMarket.Core.Games;
using AgdMarket.Core.Live;
using AgdMarket.Core.Markets;
using AgdMarket.Core.Scenarios;
using AgdMarket.Core.Scoring;
using AgdMarket.Core.Seats;
using AgdMarket.Core.Simulation;

namespace AgdMarket.Tests.Games;

/// <summary>What a scripted player has before her when she decides.</summary>
internal sealed record StallView(double Day, double Price, double Signal, double StockDays, double SurplusDays);

/// <summary>A scripted player, who sets a price every so many days between her joining and her leaving.</summary>
internal sealed record Script(double Every, Func<StallView, double> Price)
{
    public double FromDay { get; init; }

    /// <summary>Her other moves, such as going away and coming back.</summary>
    public (double Day, MoveKind Kind)[] Events { get; init; } = [];
}

/// <summary>
/// How often and how boldly a scripted player corrects her price, by what share she then misses, and how much of her
/// stock she thinks of selling before a game for money ends.
/// </summary>
internal sealed record Skill(double Every, double Boldness, double Noise, double Foresight)
{
    /// <summary>Best first.</summary>
    public static Skill[] Ladder { get; } =
    [new(2, 0.9, 0.01, 1), new(4, 0.7, 0.05, 0.4), new(7, 0.5, 0.1, 0), new(12, 0.35, 0.17, 0), new(24, 0.2, 0.3, 0)];

    public static Skill Good => Ladder[1];

    /// <summary>She keeps her warehouse half full. For money she is gentler, and sells off at the end.</summary>
    public Script In(Scenario game, int seed)
    {
        var random = new Random(seed);
        var isForMoney = game.Rules.Score != ScoreKind.Balance;
        double Price(StallView view)
        {
            var daysLeft = (game.LiveDays ?? double.PositiveInfinity) - view.Day;
            var halfDays = view.StockDays - view.SurplusDays;
            var wantedExcess =
                isForMoney && daysLeft < 30
                    ? (view.SurplusDays + (Foresight * halfDays)) / Math.Max(daysLeft, Every)
                    : view.SurplusDays / (Every + (isForMoney ? 14 : 4));
            var step =
                Boldness * (isForMoney ? 0.5 : 1) * Math.Log((1 + view.Signal) / Math.Max(1 + wantedExcess, 0.3));
            return view.Price * Math.Exp(Math.Clamp(step, -0.4, 0.4) + (Noise * ((2 * random.NextDouble()) - 1)));
        }

        return new Script(Every, Price);
    }
}

/// <summary>Plays scripts in the simulator, and records them as live sellers would, for the real scoring.</summary>
internal static class ScriptedClass
{
    public static Standing[] Score(Scenario game, params PlayedCopy[] copies) =>
        new Standings().OfPlayers(game, copies, isFinished: true, CancellationToken.None);

    /// <summary>The standing of a player who has the market to herself.</summary>
    public static Standing Alone(Scenario game, int seat, Script script) =>
        Score(game, Play(game, good => good == seat ? script : null)).Single();

    /// <summary>One copy, in which the rule plays the seats that have no script.</summary>
    public static PlayedCopy Play(Scenario game, Func<int, Script?> scriptOf, double? untilDay = null)
    {
        var lastDay = untilDay ?? game.LiveDays!.Value;
        var simulator = new Simulator(game, lastDay);
        var goods = game.AllGoods().Where(good => good.OpensOn <= lastDay);
        var seats = goods.Select((good, index) => new Seat(simulator, index, good, scriptOf(index))).ToList();
        foreach (var (day, step) in seats.SelectMany(seat => seat.Steps()).OrderBy(step => step.Day))
        {
            if (day < lastDay)
            {
                simulator.AdvanceTo(day);
                step();
            }
        }

        simulator.AdvanceTo(lastDay);
        return new PlayedCopy(
            [.. seats.Select(seat => seat.Report())],
            [.. seats.Select(seat => seat.Moves.ToArray())]
        );
    }

    private sealed class Seat(Simulator simulator, int index, Good good, Script? script)
    {
        private readonly Queue<double> _signals = new();
        private Stint? _stint;

        public List<Move> Moves { get; } = [];

        private GoodOutcome Now => simulator.LookAt(index);

        public IEnumerable<(double Day, Action Step)> Steps()
        {
            if (script is null)
            {
                yield break;
            }

            var fromDay = Math.Max(script.FromDay, good.OpensOn);
            yield return (fromDay, () => Make(MoveKind.Joined, Now.Price));
            foreach (var (day, kind) in script.Events)
            {
                yield return (day, () => Make(kind, Now.Price));
            }

            // Neighbours do not all act at one instant.
            for (var day = fromDay + 1 + (0.1 * index); day < simulator.LastDay; day += script.Every)
            {
                yield return (Math.Max(day - good.Delay.Mean, fromDay), () => _signals.Enqueue(Now.ExcessDemand));
                yield return (day, Decide);
            }
        }

        public SellerReport Report() =>
            new(simulator.Day, Now.Price, Now.Books, Updates: 0, HasHeardFromAll: true, NewUpdates: [])
            {
                Seat = _stint is null ? SeatRecord.Empty : new SeatRecord([_stint], 1, Moves.Count, []),
            };

        private void Decide()
        {
            var signal = _signals.Dequeue();
            if (!Moves[^1].HandsToRule)
            {
                var stock = Now.Books.Stock;
                var supply = simulator.SupplyOf(index);
                var surplusDays = SellerState.SurplusDays(stock, good.Capacity, supply);
                var price = script!.Price(new StallView(simulator.Day, Now.Price, signal, stock / supply, surplusDays));
                var (min, max) = simulator.Market.Rules.BandOf(good);
                Make(MoveKind.Price, Math.Clamp(price, min, max));
            }
        }

        private void Make(MoveKind kind, double price)
        {
            var day = simulator.Day;
            var move = new Move(day, kind, Stint: 1, price, Now.Books.Stock, Signal: 0);
            Moves.Add(move);
            simulator.OverridePrice(index, move.PlayersPrice());
            _stint = kind switch
            {
                MoveKind.Joined => new Stint(1, new Player(good.Name, KeyHash: ""), day, Now.Books),
                MoveKind.Price => _stint! with { PricesSet = _stint.PricesSet + 1 },
                MoveKind.Away => _stint! with { AwaySince = day },
                MoveKind.Back => _stint! with
                {
                    AwayDays = _stint.AwayDaysBy(day) + (day - (_stint.End?.Day ?? day)),
                    AwaySince = null,
                    End = null,
                },
                MoveKind.Left or MoveKind.Removed => _stint! with
                {
                    End = new(day, Now.Books, kind == MoveKind.Removed),
                },
            };
        }
    }
}
