namespace AgdMarket.Core.Demand;

/// <summary>One good's buyers, padded with zero weights to whole vectors.</summary>
internal sealed class DemandColumn(int length, int[]? buyers, double priceScale)
{
    /// <summary>The buyer in each slot, or null where slot and buyer are the same.</summary>
    public int[]? Buyers => buyers;

    /// <summary>Prices are divided by this before they are raised to a power, which then cannot overflow.</summary>
    public double PriceScale => priceScale;

    public double[] Weights { get; } = new double[length];

    /// <summary>w p^(1-σ) for each buyer.</summary>
    public double[] Terms { get; } = new double[length];

    /// <summary>1 - σ where all its buyers share one, so that one power serves them all.</summary>
    public double? SharedExponent { get; set; }

    public double Price { get; set; }

    /// <summary>The meter when the price was set.</summary>
    public double MeterAtPricing { get; set; }
}
