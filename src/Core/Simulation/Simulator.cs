using AgdMarket.Core.Demand;
using AgdMarket.Core.Markets;

namespace AgdMarket.Core.Simulation;

/// <summary>Runs a scenario in virtual time. The result depends on the scenario alone, not on the steps taken or the looks had.</summary>
internal sealed class Simulator
{
    private readonly Shock[] _shocks;

    /// <summary>Those who have yet to enter included.</summary>
    private readonly SimulatedSeller[] _sellers;
    private readonly double[] _supplies;
    private readonly double[] _budgets;

    /// <summary>The index of a seller's turn, by when it is due.</summary>
    private readonly PriorityQueue<long, MarketEvent> _events;
    private DemandTable _demand;
    private int _shocksApplied;

    public Simulator(Scenario scenario, double lastDay)
    {
        (Market, LastDay, _shocks) = (scenario, lastDay, scenario.Shocks);
        var supplyShocks = _shocks.Where(shock => shock.Kind == ShockKind.Supply).ToLookup(shock => shock.Target);
        _sellers = [.. scenario.AllGoods().Select((good, index) => new SimulatedSeller(good, scenario.Seed, [.. supplyShocks[index]]))];
        _supplies = [.. _sellers.Select(seller => seller.Good.Supply)];
        _budgets = [.. scenario.Buyers.Select(buyer => buyer.Budget)];
        _demand = NewDemandTable();
        _events = new(_sellers.Sum(seller => seller.PlanCapacity + 1));
        for (var good = 0; good < scenario.Goods.Length; good++)
        {
            PlanAhead(good);
        }
    }

    /// <summary>The scenario, with the goods that have entered so far.</summary>
    public Scenario Market { get; private set; }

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
    public GoodOutcome[] Look() => [.. Enumerable.Range(0, Market.Goods.Length).Select(LookAt)];

    public GoodOutcome LookAt(int good)
    {
        var seller = _sellers[good];
        return new GoodOutcome(seller.State.Price, ExcessDemand(good), seller.State.BooksOn(seller.Good, Day, TradeUntil(good)));
    }

    /// <summary>Settles a seller, and gives her to a player at a price, or with null back to her rule.</summary>
    public void Hand(int good, double? playersPrice)
    {
        var seller = _sellers[good];
        seller.PlayerPrices = playersPrice is not null;
        Post(good, seller.State.Settle(seller.Good, Day, TradeUntil(good), playersPrice));
    }

    private bool Advance(double day, long mostEvents)
    {
        for (; mostEvents > 0; mostEvents--)
        {
            var hasEvent = _events.TryPeek(out var turn, out var next) && next.Day <= day;
            if (_shocksApplied < _shocks.Length && (hasEvent ? _shocks[_shocksApplied].Day < next.Day : _shocks[_shocksApplied].Day <= day))
            {
                Apply(_shocks[_shocksApplied++]);
            }
            else if (hasEvent)
            {
                _events.Dequeue();
                Day = next.Day;
                Handle(next, turn);
            }
            else
            {
                Day = day;
                return true;
            }
        }

        return false;
    }

    private void Handle(MarketEvent next, long turn)
    {
        var (good, seller) = (next.Good, _sellers[next.Good]);
        if (next.Kind == EventKind.ReadSignal)
        {
            seller.Planned(turn).Signal = ExcessDemand(good);
            return;
        }

        Post(good, seller.State.Act(seller.Good, Day, TradeUntil(good), seller.Planned(turn).Signal, _supplies[good], seller.PlayerPrices));
        Updates++;
        PlanAhead(good);
    }

    private double ExcessDemand(int good) => Economy.ExcessDemand(_demand.Demand(good), _supplies[good]);

    private Trade TradeUntil(int good)
    {
        var seller = _sellers[good];
        return new Trade(seller.WantedBeforeEntry + _demand.Wanted(good, Day), seller.State.Price, seller.Supply.Made(seller.State.LastActed, Day));
    }

    private void Post(int good, SellerState state)
    {
        (_sellers[good].State, _sellers[good].WantedBeforeEntry) = (state, 0);
        _demand.SetPrice(good, state.Price, Day);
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

            var signalDay = Math.Max(day - timetable.DelayAt(seller.Unplanned), seller.Good.OpensOn);
            _events.Enqueue(seller.Unplanned.Index, new MarketEvent(signalDay, EventKind.ReadSignal, good));
            seller.PlanNextTurn(day);
        }

        if (seller.HasPlannedTurn)
        {
            _events.Enqueue(next, new MarketEvent(seller.Planned(next).Day, EventKind.Act, good));
        }
    }

    private void Apply(Shock shock)
    {
        Day = shock.Day;
        if (shock.Kind == ShockKind.Supply)
        {
            _supplies[shock.Target] = shock.Level;
        }
        else if (shock.Kind == ShockKind.Budget)
        {
            _demand.SetBudget(shock.Target, _budgets[shock.Target] = shock.Level, Day);
        }
        else
        {
            for (var good = 0; good < shock.Target; good++)
            {
                _sellers[good].WantedBeforeEntry += _demand.Wanted(good, Day);
            }

            Market = Market.Admit([.. _sellers.Take(shock.Target).Select(seller => seller.State.Price)]);
            _demand = NewDemandTable();
            PlanAhead(shock.Target);
        }
    }

    private DemandTable NewDemandTable() => new(
        Market.Buyers,
        _budgets,
        [.. Market.Goods.Select(good => good.Rule.Bounds.Scale)],
        [.. _sellers.Take(Market.Goods.Length).Select(seller => seller.State.Price)],
        Day);
}
