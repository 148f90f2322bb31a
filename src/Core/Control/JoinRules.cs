namespace AgdMarket.Core.Control;

/// <summary>Who may join a market, and whether it makes room. They carry on from round to round.</summary>
/// <remarks>This is a stored format.</remarks>
internal sealed record JoinRules
{
    private const int MostBans = 1000;

    public static JoinRules Open { get; } = new();

    /// <summary>Whether new players are refused.</summary>
    public bool IsLocked { get; init; }

    /// <summary>Whether one browser may take more than one seat.</summary>
    public bool AllowsSharing { get; init; }

    /// <summary>The hashes of the tokens of removed players' browsers, oldest first.</summary>
    public string[] BannedBrowsers { get; init; } = [];

    /// <summary>Whether the lobby adds copies as it fills.</summary>
    public bool Grows { get; init; }

    /// <summary>
    /// How many seats a growing lobby keeps free, because no copy can be added once the game has started.
    /// </summary>
    public int SpareSeats { get; init; }

    public JoinRules Banning(string browserHash) =>
        this with
        {
            BannedBrowsers = [.. BannedBrowsers.Union([browserHash]).TakeLast(MostBans)],
        };

    /// <summary>The copies that so many players need, with their spare seats.</summary>
    public int CopiesFor(int players, int goods) => Math.Max((players + SpareSeats + goods - 1) / goods, 1);
}
