using AgdMarket.Core.Debriefing;
using AgdMarket.Core.Games;
using AgdMarket.Core.Lessons;
using AgdMarket.Core.Players;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Grains.Markets;

/// <summary>The players' side of a market grain.</summary>
[Alias("game")]
internal interface IGameGrain : IGrainWithStringKey
{
    /// <summary>Gives a player a seat, or her own again. Asked again with the same key, it returns the same.</summary>
    [Alias("join")]
    Task<Seat> Join(Applicant applicant);

    /// <summary>Seats the players of the round before. Asking again changes nothing.</summary>
    [Alias("seatClass")]
    Task SeatClass(Classmate[] classmates);

    [Alias("entrance")]
    Task<Entrance> Entrance();

    [Alias("setLocked")]
    Task SetLocked(bool isLocked);

    [Alias("setSharing")]
    Task SetSharing(bool isAllowed);

    [Alias("liftBans")]
    Task LiftBans();

    /// <summary>Gives a player a new key in place of her old one, with her seat and her score.</summary>
    [Alias("replaceKey")]
    Task<Seat> ReplaceKey(string playerId, string keyHash);

    [Alias("statusOf")]
    Task<PlayerStatus> StatusOf(string playerId);

    [Alias("tieToBrowser")]
    Task<Seat> TieToBrowser(string keyHash, string browserHash);

    [Alias("countDown")]
    Task CountDown(double seconds);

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
    /// id. The lobby has the same scenario unless another is given, and a game may be varied.
    /// </summary>
    [Alias("playAgain")]
    Task<string> PlayAgain(Scenario? other, bool vary);

    /// <summary>
    /// The totals over the finished rounds up to this one: all rows, or the best so many and one player's.
    /// </summary>
    [Alias("lessonTotals")]
    Task<LessonTotals> LessonTotals(string? playerId, int? mostRows);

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
