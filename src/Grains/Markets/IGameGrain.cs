using AgdMarket.Core.Debriefing;
using AgdMarket.Core.Games;
using AgdMarket.Core.Players;
using AgdMarket.Core.Scenarios;
using AgdMarket.Core.Seats;

namespace AgdMarket.Grains.Markets;

/// <summary>The players' side of a market grain.</summary>
[Alias("game")]
internal interface IGameGrain : IGrainWithStringKey
{
    /// <summary>
    /// Gives a player a free seat, for the named good if there is a name. Asked again, it returns the same.
    /// </summary>
    [Alias("join")]
    Task<Seat> Join(Player player, string? good);

    [Alias("setPrice")]
    Task SetPrice(int copy, string keyHash, double price);

    /// <summary>Frees a player's seat, because she left or the host removed her.</summary>
    [Alias("release")]
    Task Release(string playerId, bool wasRemoved);

    /// <summary>Records that these players have a page open, or had one until so many seconds ago.</summary>
    [Alias("hear")]
    Task MarkSeen(string[] playerIds, double secondsAgo);

    [Alias("setHints")]
    Task SetHints(bool hints);

    /// <summary>
    /// Opens a lobby with the same players, keys and join code, and returns its id. Asked again, it returns the same
    /// id. The lobby has the same scenario unless another is given.
    /// </summary>
    [Alias("playAgain")]
    Task<string> PlayAgain(Scenario? other);

    /// <summary>The standings, best first. While the market runs, they are a moment old.</summary>
    [Alias("players")]
    Task<Standing[]> Players();

    /// <summary>The standings as of now, with the seats that nobody took, and with every move if asked.</summary>
    [Alias("results")]
    Task<GameResults> Results(bool withMoves);

    /// <summary>One player's debrief. It refuses until the market has finished.</summary>
    [Alias("playerDebrief")]
    Task<PlayerDebrief> PlayerDebrief(string playerId);

    /// <summary>How far the players' prices were from equilibrium. It refuses until the market has finished.</summary>
    [Alias("classPicture")]
    Task<ClassPoint[]> ClassPicture();

    /// <summary>What anyone may see of the whole class's game. It refuses until the market has finished.</summary>
    [Alias("review")]
    Task<ClassReview> Review();

    /// <summary>Supply and demand for a good in one copy. It refuses until the market has finished.</summary>
    [Alias("diagram")]
    Task<Diagram> Diagram(int copy, string? good);
}
