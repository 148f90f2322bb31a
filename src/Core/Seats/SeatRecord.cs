namespace AgdMarket.Core.Seats;

/// <summary>The players that one seller's seat has had, and their latest moves.</summary>
/// <remarks>This is a stored format.</remarks>
/// <param name="Stints">The stints that are kept, oldest first.</param>
/// <param name="StintCount">How many stints there have been, including those that are no longer kept.</param>
/// <param name="MoveCount">
/// How many moves there have been. It stops counting at one more than <see cref="MostMovesKept"/>.
/// </param>
/// <param name="RecentMoves">The latest moves, until there are enough to store as a page of their own.</param>
internal sealed record SeatRecord(Stint[] Stints, int StintCount, int MoveCount, Move[] RecentMoves)
{
    /// <summary>
    /// A bot in a market that never ends would fill any disk. Past this many moves its prices still take effect, but
    /// they are not recorded, so there is no par.
    /// </summary>
    public const int MostMovesKept = 100_000;
    public const int MovesPerPage = 16;

    public static SeatRecord Empty { get; } = new([], 0, 0, []);

    /// <summary>The stint of the player who holds the seat, or null if the seat is free.</summary>
    public Stint? Current => Stints is [.., { End: null } last] ? last : null;

    /// <summary>
    /// The latest stint, which can be given a new key even if its player has left, unless she was removed.
    /// </summary>
    public Stint? Restorable => Stints is [.., { End: null or { WasRemoved: false } } last] ? last : null;

    /// <summary>Whether nobody holds the seat, and nobody who left it may return.</summary>
    public bool IsVacant => Current is null && Stints is not [.., { MayReturn: true }];

    /// <summary>Whether a newcomer could have the seat, if only as a last resort.</summary>
    public bool CanBeTaken => Current is null or { GivesWay: true };

    /// <summary>Whether a player sets the price: the seat is taken, and she is not away.</summary>
    public bool PlayerPrices => Current is { AwaySince: null };

    public int MovesKept => Math.Min(MoveCount, MostMovesKept);

    /// <summary>How many of the kept moves are stored in pages, outside this record.</summary>
    public int MovesInPages => MovesKept - RecentMoves.Length;
}
