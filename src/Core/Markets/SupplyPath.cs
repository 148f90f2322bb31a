namespace AgdMarket.Core.Markets;

/// <summary>One good's supply through time, given its supply shocks in order of day.</summary>
internal sealed class SupplyPath(double opening, Shock[] shocks)
{
    /// <summary>Sellers act before the shocks of the same instant, so this is the supply that they see.</summary>
    public double JustBefore(double day) => LevelAfter(CountBefore(day));

    /// <summary>The integral of supply between two days.</summary>
    public double Made(double from, double to)
    {
        var made = 0.0;
        var passed = CountBefore(from);
        for (; passed < shocks.Length && shocks[passed].Day < to; passed++)
        {
            made += LevelAfter(passed) * (shocks[passed].Day - from);
            from = shocks[passed].Day;
        }

        return made + (LevelAfter(passed) * (to - from));
    }

    private double LevelAfter(int shockCount) => shockCount == 0 ? opening : shocks[shockCount - 1].Level;

    private int CountBefore(double day)
    {
        var (low, high) = (0, shocks.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = shocks[middle].Day < day ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
