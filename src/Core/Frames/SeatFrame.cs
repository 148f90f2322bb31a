namespace AgdMarket.Core.Frames;

/// <summary>What a player sees of her own seat. Her points, rank and par are worked out a moment behind play.</summary>
internal sealed record SeatFrame
{
    /// <summary>Her id in this market.</summary>
    public required string PlayerId { get; init; }

    /// <summary>The name that she joined with.</summary>
    public required string Name { get; init; }

    /// <summary>The name of the good that she sells.</summary>
    public required string Good { get; init; }

    /// <summary>Whether the rule prices for her, because she has had no connection and made no request.</summary>
    public required bool Away { get; init; }

    /// <summary>The days that the rule priced for her, in absences that are over.</summary>
    public double AwayDays { get; init; }

    /// <summary>The lowest price that she may set.</summary>
    public required double MinPrice { get; init; }

    /// <summary>The highest price that she may set.</summary>
    public required double MaxPrice { get; init; }

    /// <summary>The excess demand for her good as a share of its supply, as delayed as the rule would see it.</summary>
    public required double Signal { get; init; }

    /// <summary>
    /// The units a day that buyers want, as delayed as the signal. After a supply shock it cannot be had from the
    /// signal, which is a share of the supply that there was. It is absent until all buyers have ordered.
    /// </summary>
    public double? Demand { get; init; }

    /// <summary>How many days old the signal is.</summary>
    public required double SignalDelay { get; init; }

    /// <summary>The day on which she took the seat.</summary>
    public required double FromDay { get; init; }

    /// <summary>The stall's totals when she took the seat. They are absent if that was on day 0.</summary>
    public StallTotals? Before { get; init; }

    /// <summary>Her score since she took the seat.</summary>
    public required double Score { get; init; }

    /// <summary>What the scenario's rule scores in her seat over the same days, once that is worked out.</summary>
    public double? Par { get; init; }

    /// <summary>The day up to which her points, rank, par and lead were worked out.</summary>
    public double? ParDay { get; init; }

    /// <summary>How far she is ahead of par, in penalty for balance and in percent for revenue.</summary>
    public double? Lead { get; init; }

    /// <summary>Her place by points, from 1. It is absent while she has no points.</summary>
    public int? Rank { get; init; }

    /// <summary>Where the rule would take her price in a day. It is absent unless the host allows hints.</summary>
    public double? Hint { get; init; }

    /// <summary>Her points, which grow to at most 100 by the end. They are absent until she sets a price.</summary>
    public double? Points { get; init; }
}

/// <summary>What had become of a stall's goods by some day.</summary>
/// <param name="Sold">Units sold.</param>
/// <param name="Unmet">Units that were wanted while its warehouse was empty.</param>
/// <param name="Spoiled">Units that did not fit its warehouse.</param>
/// <param name="Revenue">Money taken.</param>
internal sealed record StallTotals(double Sold, double Unmet, double Spoiled, double Revenue);
