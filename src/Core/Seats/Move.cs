namespace AgdMarket.Core.Seats;

/// <summary>What a player did, or what happened to her.</summary>
/// <remarks>This is a stored format.</remarks>
internal enum MoveKind
{
    Joined,
    Price,

    /// <summary>She was not seen for a while, so the rule took over.</summary>
    Away,
    Back,
    Left,
    Removed,
}

/// <summary>Something that a player did. Moves are recorded so that the simulator can replay a game.</summary>
/// <remarks>This is a stored format.</remarks>
/// <param name="Day">When she did it.</param>
/// <param name="Kind">What she did.</param>
/// <param name="Stint">The number of her stint in this seat.</param>
/// <param name="Price">Her price after the move.</param>
/// <param name="Stock">The stock that she saw.</param>
/// <param name="Signal">The excess demand that she saw.</param>
internal sealed record Move(double Day, MoveKind Kind, int Stint, double Price, double Stock, double Signal)
{
    /// <summary>Whether the rule sets the price after this move.</summary>
    public bool HandsToRule => Kind is MoveKind.Away or MoveKind.Left or MoveKind.Removed;

    /// <summary>The price that stands after this move, or null if the rule sets it.</summary>
    public double? PlayersPrice() => HandsToRule ? null : Price;
}
