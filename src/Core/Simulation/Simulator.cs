using AgdMarket.Core.Demand;
using AgdMarket.Core.Markets;

namespace AgdMarket.Core.Simulation;

/// <summary>Runs a scenario in virtual time. The result depends on the scenario alone, not on the steps taken or the looks had.</summary>
internal sealed class Simulator
{
    private readonly Shock[] _shocks;
    private readonly SimulatedSeller[] _sellers;
    private readonly double[] _supplies;
    private readonly DemandTable _demand;

    /// <summary>The index of a seller's turn, by when it is due.</summary>
    private readonly PriorityQueue<long, MarketEvent> _events;
    private int _shocksApplied;

    public Simulator(Scenario scenario, double lastDay)
    {
        LastDay = lastDay;
        _shocks = scenario.Shocks;
        var supplyShocks = _shocks.Where(shock => shock.Kind == ShockKind.Supply).ToLookup(shock => shock.Target);
        _sellers = [.. scenario.Goods.Select((good, index) => new SimulatedSeller(good, scenario.Seed, [.. supplyShocks[index]]))];
        _supplies = [.. scenario.Goods.Select(good => good.Supply)];
        _demand = new DemandTable(
            scenario.Buyers,
            [.. scenario.Goods.Select(good => good.Rule.Bounds.Scale)],
            [.. scenario.Goods.Select(good => good.Price)]);
        _events = new(_sellers.Sum(seller => seller.PlanCapacity + 1));
        for (var good = 0; good < _sellers.Length; good++)
        {
            PlanAhead(good);
        }
    }

    public double LastDay { get; }

    public double Day { get; private set; }

    public long Updates { get; private set; }

    /// <summary>Runs to the last day, reporting the part done between short stretches.</summary>
    public void Finish(Action<double>? progress = null, CancellationToken cancellation = default)
    {
        const int EventsPerStretch = 256;
        while (!Advance(LastDay, EventsPerStretch))
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Invoke(Day / LastDay);
        }
    }

    /// <summary>Runs everything up to and including a day.</summary>
    public void AdvanceTo(double day) => Advance(Math.Clamp(day, Day, LastDay), long.MaxValue);

    /// <summary>The market as it would stand if every seller settled now.</summary>
    public GoodOutcome[] Look() => [.. _sellers.Select((seller, good) => new GoodOutcome(
        seller.State.Price,
        ExcessDemand(good),
        seller.State.BooksOn(seller.Good, Day, TradeUntil(good, Day))))];

    private bool Advance(double day, long mostEvents)
    {
        while (_events.TryPeek(out var turn, out var next) && next.Day <= day)
        {
            if (mostEvents-- == 0)
            {
                return false;
            }

            _events.Dequeue();
            ApplyShocksBefore(next.Day);
            Day = next.Day;
            if (next.Kind == EventKind.ReadSignal)
            {
                _sellers[next.Good].Planned(turn).Signal = ExcessDemand(next.Good);
            }
            else
            {
                Act(next.Good, turn);
            }
        }

        ApplyShocksBefore(Math.BitIncrement(day));
        Day = day;
        return true;
    }

    private double ExcessDemand(int good) => Economy.ExcessDemand(_demand.Demand(good), _supplies[good]);

    private Trade TradeUntil(int good, double day)
    {
        var seller = _sellers[good];
        return new Trade(_demand.Wanted(good, day), seller.State.Price, seller.Supply.Made(seller.State.LastActed, day));
    }

    private void Act(int good, long turn)
    {
        var seller = _sellers[good];
        seller.State = seller.State.Act(seller.Good, Day, TradeUntil(good, Day), seller.Planned(turn).Signal, _supplies[good]);
        _demand.SetPrice(good, seller.State.Price, Day);
        Updates++;
        PlanAhead(good);
    }

    /// <summary>Queues her next turn, and the reading of every signal that could fall before it.</summary>
    private void PlanAhead(int good)
    {
        var seller = _sellers[good];
        var timetable = seller.Timetable;
        var next = seller.State.Updates;
        while (timetable.HappensBy(seller.Unplanned, LastDay))
        {
            var day = Math.Min(seller.Unplanned.Day, LastDay);
            if (seller.HasPlannedTurn && day - timetable.Delay.Longest > seller.Planned(next).Day)
            {
                break;
            }

            var signalDay = Math.Max(day - timetable.DelayAt(seller.Unplanned), 0);
            _events.Enqueue(seller.Unplanned.Index, new MarketEvent(signalDay, EventKind.ReadSignal, good));
            seller.PlanNextTurn(day);
        }

        if (seller.HasPlannedTurn)
        {
            _events.Enqueue(next, new MarketEvent(seller.Planned(next).Day, EventKind.Act, good));
        }
    }

    private void ApplyShocksBefore(double day)
    {
        for (; _shocksApplied < _shocks.Length && _shocks[_shocksApplied].Day < day; _shocksApplied++)
        {
            var shock = _shocks[_shocksApplied];
            if (shock.Kind == ShockKind.Supply)
            {
                _supplies[shock.Target] = shock.Level;
            }
            else
            {
                _demand.SetBudget(shock.Target, shock.Level, shock.Day);
            }
        }
    }
}
