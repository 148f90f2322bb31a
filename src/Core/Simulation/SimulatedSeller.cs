using AgdMarket.Core.Descent;
using AgdMarket.Core.Markets;

namespace AgdMarket.Core.Simulation;

/// <summary>
/// A seller in the simulator. Her turns are planned ahead by as much as her delay, so that each signal can be read when
/// its moment passes and no history of demand is kept.
/// </summary>
internal sealed class SimulatedSeller
{
    private const int LargestFirstPlan = 1024;

    /// <summary>A ring of her planned turns, by index.</summary>
    private (double Day, double Signal)[] _plan;

    public SimulatedSeller(Good good, long seed, Shock[] supplyShocks)
    {
        Good = good;
        Timetable = good.TimetableFor(seed);
        Supply = new SupplyPath(good.Supply, supplyShocks);
        State = SellerState.Opening(good);
        Unplanned = Timetable.First;
        var mostPlanned = Math.Min((good.Delay.Longest / good.Schedule.ShortestGap) + 3, LargestFirstPlan);
        _plan = new (double, double)[System.Numerics.BitOperations.RoundUpToPowerOf2((uint)mostPlanned)];
    }

    public Good Good { get; }

    public Timetable Timetable { get; }

    public SupplyPath Supply { get; }

    public SellerState State { get; set; }

    public bool PlayerPrices { get; set; }

    /// <summary>What was wanted of her since she last settled and before a new good changed the table of demand.</summary>
    public double WantedBeforeEntry { get; set; }

    /// <summary>The first turn that is not planned yet.</summary>
    public Turn Unplanned { get; private set; }

    public int PlanCapacity => _plan.Length;

    public bool HasPlannedTurn => Unplanned.Index > State.Updates;

    public ref (double Day, double Signal) Planned(long index) => ref _plan[index & (_plan.Length - 1)];

    public void PlanNextTurn(double day)
    {
        if (Unplanned.Index - State.Updates == _plan.Length)
        {
            // Two copies put every planned index at its place in a ring of twice the size.
            _plan = [.. _plan, .. _plan];
        }

        Planned(Unplanned.Index) = (day, 0);
        Unplanned = Timetable.After(Unplanned);
    }
}
