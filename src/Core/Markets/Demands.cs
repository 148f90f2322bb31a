namespace AgdMarket.Core.Markets;

internal static class Demands
{
    /// <summary>
    /// The excess demand z of the paper's Section 5, as a share of supply. It is 0 when the good clears, and 1 when
    /// buyers want twice its supply.
    /// </summary>
    public static double Excess(double demand, double supply) => (demand / supply) - 1;

    /// <summary>The demand that gives this <see cref="Excess"/> over this supply.</summary>
    public static double FromExcess(double excess, double supply) => (1 + excess) * supply;
}
