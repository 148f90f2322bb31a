using AgdMarket.Core.Scoring;

namespace AgdMarket.Core.Games;

/// <summary>Whether a player still holds her seat, and whether she is there to play it.</summary>
internal enum PlayerStatus
{
    /// <summary>She holds the seat and sets its price.</summary>
    Playing,

    /// <summary>She holds the seat but has lost touch, so the rule prices for her until she is back.</summary>
    Away,

    /// <summary>She has given up the seat.</summary>
    Left,

    /// <summary>The host has removed her.</summary>
    Removed,

    /// <summary>Nobody took the seat, and the rule played it.</summary>
    Unplayed,
}

/// <summary>How one player has done in one seat, or how the rule did in a seat that nobody took.</summary>
/// <param name="PlayerId">Her id in this market. It is absent for a seat that nobody took.</param>
/// <param name="Name">The name that she joined with. It is absent for a seat that nobody took.</param>
/// <param name="Copy">The copy of the market that the seat is in, from 1.</param>
/// <param name="Good">The name of the seat's good.</param>
/// <param name="Status">Whether she still holds the seat.</param>
/// <param name="FromDay">The day on which she took the seat.</param>
/// <param name="ToDay">The day on which she left it, or else the last day that is scored.</param>
/// <param name="AwayDays">For how many of those days the rule priced for her. They earn no points.</param>
/// <param name="PricesSet">How many prices she has set.</param>
/// <param name="Sheet">Her score over those days, with the figures that it is made of.</param>
/// <param name="Par">
/// What the scenario's rule scores in the same seat over the same days. It is absent once any seat of the copy has had
/// over 100,000 moves.
/// </param>
/// <param name="Lead">How far she is ahead of par, in penalty for balance and in percent for revenue.</param>
internal sealed record Standing(
    string? PlayerId,
    string? Name,
    int Copy,
    string Good,
    PlayerStatus Status,
    double FromDay,
    double ToDay,
    double AwayDays,
    int PricesSet,
    ScoreSheet Sheet,
    ScoreSheet? Par,
    double? Lead
)
{
    /// <summary>
    /// Her place by points, from 1. Of players with equal points, as at 0 or 100, the one who did better against the
    /// expert comes first. It is absent if she has no points, or was removed.
    /// </summary>
    public int? Rank { get; init; }

    /// <summary>
    /// From 0, for doing no better than keeping the price that she found, to 100, for matching an expert through the
    /// whole game. It is absent until she has set a price, and where there is no par.
    /// </summary>
    public double? Points { get; init; }

    /// <summary>The points that par would have earned her. It is absent when her own are.</summary>
    public double? RulePoints { get; init; }
}
