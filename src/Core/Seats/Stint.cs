using AgdMarket.Core.Markets;

namespace AgdMarket.Core.Seats;

/// <summary>One player's time in one seat.</summary>
/// <remarks>This is a stored format.</remarks>
/// <param name="Number">Counts the stints of this seat, from 1.</param>
/// <param name="Player">Who holds the seat.</param>
/// <param name="FromDay">When she took it.</param>
/// <param name="Opening">The seller's books at that moment. Her score is measured from them.</param>
internal sealed record Stint(int Number, Player Player, double FromDay, Books Opening)
{
    public int PricesSet { get; init; }

    /// <summary>The days that the rule priced for her, in absences that are over.</summary>
    public double AwayDays { get; init; }

    /// <summary>The day on which her current absence began, or null if she is not away.</summary>
    public double? AwaySince { get; init; }

    /// <summary>Null while she holds the seat.</summary>
    public StintEnd? End { get; init; }

    /// <summary>Whether a newcomer may have her seat when no other is free. She then has no score to lose.</summary>
    public bool GivesWay => this is { End: null, AwaySince: not null, PricesSet: 0 };

    /// <summary>
    /// Whether she has left, and her browser may bring her back while nobody else has taken the seat.
    /// </summary>
    public bool MayReturn => this is { End.WasRemoved: false, Player.BrowserHash: not null };

    /// <summary>The days that she has been away, including her current absence up to the given day.</summary>
    public double AwayDaysBy(double day) => AwaySince is { } since ? AwayDays + (day - since) : AwayDays;
}

/// <summary>When a stint ended, the seller's books at that moment, and whether the host removed the player.</summary>
internal sealed record StintEnd(double Day, Books Books, bool WasRemoved);
