using AgdMarket.Core.Markets;

namespace AgdMarket.Core.Games;

/// <summary>Whoever holds the key with this hash.</summary>
internal sealed record Player(string Name, string KeyHash);

/// <summary>One player's time in one seat, numbered from 1 in that seat. This is a stored format.</summary>
internal sealed record Stint(int Number, Player Player, double FromDay, Books Opening)
{
    public int PricesSet { get; init; }

    /// <summary>Days that the rule priced for her, in absences that are over.</summary>
    public double AwayDays { get; init; }

    public double? AwaySince { get; init; }

    public StintEnd? End { get; init; }

    public double AwayDaysBy(double day) => AwayDays + (day - AwaySince ?? 0);
}

internal sealed record StintEnd(double Day, Books Books, bool WasRemoved);

/// <summary>Everyone who has played a seller. This is a stored format.</summary>
/// <param name="Stints">Oldest first.</param>
/// <param name="StintCount">How many there have been, with those that are not kept.</param>
/// <param name="MoveCount">How many moves there have been, with those that are not kept.</param>
/// <param name="RecentMoves">The last moves, until there are enough to store as a page of their own.</param>
internal sealed record SeatRecord(Stint[] Stints, int StintCount, int MoveCount, Move[] RecentMoves)
{
    /// <summary>A bot in a market that never ends would fill any disk. Past this its prices count but are not kept, and there is no par.</summary>
    public const int MostMovesKept = 100_000;
    public const int MovesPerPage = 16;

    public static SeatRecord Empty { get; } = new([], 0, 0, []);

    public Stint? Current => Stints is [.., { End: null } last] ? last : null;

    public bool PlayerPrices => Current is { AwaySince: null };

    public int MovesKept => Math.Min(MoveCount, MostMovesKept);

    public int MovesInPages => MovesKept - RecentMoves.Length;
}
