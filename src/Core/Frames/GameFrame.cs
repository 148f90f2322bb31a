using AgdMarket.Core.Scoring;

namespace AgdMarket.Core.Frames;

/// <summary>The play across all of a market's copies. Anyone who can watch the market may see it.</summary>
internal sealed record GameFrame
{
    /// <summary>How players are scored.</summary>
    public required ScoreKind Score { get; init; }

    /// <summary>The symbol or code to show with money, if the scenario gives one.</summary>
    public string? Currency { get; init; }

    /// <summary>Whether only the host may now see the equilibrium, the buyers and other sellers' books.</summary>
    public required bool Veiled { get; init; }

    /// <summary>Whether players are shown the price that the rule would set.</summary>
    public required bool Hints { get; init; }

    /// <summary>Whether this is a one-player game, which its player may pause, resume and end.</summary>
    public required bool Solo { get; init; }

    /// <summary>How many copies of the market share this game's clock, join code and leaderboard.</summary>
    public required int Copies { get; init; }

    /// <summary>How many seats there are in all copies, taken or free.</summary>
    public required int Seats { get; init; }

    /// <summary>How many of the seats are taken.</summary>
    public required int Players { get; init; }

    /// <summary>How many of those players are there: connected, or heard from lately.</summary>
    public int Present { get; init; }

    /// <summary>Whether new players are refused.</summary>
    public bool Locked { get; init; }

    /// <summary>Whether one browser may take more than one seat.</summary>
    public bool Sharing { get; init; }

    /// <summary>How many removed players' browsers are kept out.</summary>
    public int Bans { get; init; }

    /// <summary>The course that keeps its marks, if there is one.</summary>
    public string? CourseId { get; init; }

    /// <summary>It is true for an attempt at homework, and otherwise absent.</summary>
    public bool? Homework { get; init; }

    /// <summary>Which round of its lesson this is, from 1.</summary>
    public int Round { get; init; }

    /// <summary>
    /// The whole seconds left of a countdown that the host has announced. It is absent at other times.
    /// </summary>
    public int? Countdown { get; init; }

    /// <summary>The ten best ranked players, best first. It is empty until the game has started.</summary>
    public required Leader[] Leaders { get; init; }

    /// <summary>The names of up to 60 players who are in the lobby. It is absent once the game has started.</summary>
    public string[]? Names { get; init; }

    /// <summary>The id of the market that the same players have gone on to, if the host has opened one.</summary>
    public string? Next { get; init; }
}

/// <summary>A player on the leaderboard. It leaves out her score, which would reveal her books.</summary>
/// <param name="Rank">Her place by points, from 1.</param>
/// <param name="PlayerId">Her id in this market.</param>
/// <param name="Name">The name that she joined with.</param>
/// <param name="Good">The name of the good that she sells.</param>
/// <param name="Lead">How far she is ahead of par, in penalty for balance and in percent for revenue.</param>
/// <param name="Points">Her points, from 0 to 100.</param>
internal sealed record Leader(int Rank, string PlayerId, string Name, string Good, double Lead, double Points);
