using AgdMarket.Core.Players;

namespace AgdMarket.Silo.Access;

/// <summary>Who is asking about one copy of a market. A handler gets it by taking it as a parameter.</summary>
/// <param name="MarketId">The id of the copy.</param>
/// <param name="IsHost">Whether the key is the host's or the admin's.</param>
/// <param name="Seat">The seat of a player's key, which may be in another copy.</param>
/// <param name="IsSolo">Whether the market is a one-player game.</param>
internal sealed record Caller(string MarketId, bool IsHost, Seat? Seat, bool IsSolo)
{
    /// <summary>The hash of a player's key. Her seat may be given another while she watches.</summary>
    public string? SeatKeyHash { get; init; }

    /// <summary>The market's course, if it has one.</summary>
    public string? CourseId { get; init; }

    public Seat? SeatHere => Seat?.MarketId == MarketId ? Seat : null;

    public static ValueTask<Caller> BindAsync(HttpContext context) =>
        ValueTask.FromResult(
            context.Features.Get<Caller>()
                ?? throw new InvalidOperationException(
                    "Only a route for a market's host, viewers or players has a Caller."
                )
        );
}
