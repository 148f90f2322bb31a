namespace AgdMarket.Core.Players;

/// <summary>The seat that a player holds.</summary>
/// <param name="MarketId">The id of the copy of the market that she plays in.</param>
/// <param name="Good">The name of the good that she sells.</param>
/// <param name="PlayerId">Her id in this market.</param>
/// <param name="Name">What others see her as.</param>
internal sealed record Seat(string MarketId, string Good, string PlayerId, string Name);

/// <summary>
/// Whose key a caller has: the host's, a seat's or neither. It also says whether the game is a solo one.
/// </summary>
internal sealed record Identity(bool IsHost, Seat? Seat, bool IsSolo)
{
    /// <summary>The course whose teacher is a host of this market too.</summary>
    public string? CourseId { get; init; }
}
