using AgdMarket.Core.Seats;

namespace AgdMarket.Core.Debriefing;

/// <summary>A price that stood between two days while a player, and not the rule, was in charge.</summary>
internal readonly record struct HeldPrice(double Price, double FromDay, double ToDay)
{
    public static HeldPrice[] AllOf(Move[] movesOfSeat, int stint, double lastDay)
    {
        var ends = movesOfSeat.Skip(1).Select(move => move.Day).Append(lastDay);
        return
        [
            .. movesOfSeat
                .Zip(ends, (move, end) => (Move: move, End: end))
                .Where(held => held.Move.Stint == stint && !held.Move.HandsToRule)
                .Select(held => new HeldPrice(held.Move.Price, held.Move.Day, held.End)),
        ];
    }

    public double DaysWithin(double fromDay, double toDay) =>
        Math.Max(Math.Min(ToDay, toDay) - Math.Max(FromDay, fromDay), 0);
}
