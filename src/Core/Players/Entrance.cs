using AgdMarket.Core.Control;

namespace AgdMarket.Core.Players;

/// <summary>What somebody who has a market's join code finds.</summary>
/// <param name="Market">The market.</param>
/// <param name="FreeSeats">How many newcomers it could take, with the copies that a lobby may yet add.</param>
/// <param name="IsLocked">Whether new players are refused all the same.</param>
/// <param name="AllowsSharing">Whether one browser may take more than one seat.</param>
/// <param name="CourseId">The course whose students alone may join, if there is one.</param>
internal sealed record Entrance(
    MarketSummary Market,
    int FreeSeats,
    bool IsLocked,
    bool AllowsSharing,
    string? CourseId
);
