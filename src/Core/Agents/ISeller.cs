using AgdMarket.Core.Descent;
using AgdMarket.Core.Live;
using AgdMarket.Core.Markets;
using AgdMarket.Core.Seats;

namespace AgdMarket.Core.Agents;

/// <summary>
/// The seller of one good. She alone owns its price, warehouse, books and seat. A player's joining, price or leaving is
/// stored before the call returns. Calls for a player return a report that lists no updates.
/// </summary>
/// <remarks>
/// She takes a move only from the activation of the market that briefed her, which its first epoch names. A late move
/// from an earlier one would change a seat without the market's knowing.
/// </remarks>
internal interface ISeller : IMarketAgent
{
    /// <summary>Does nothing unless the briefing's epoch is later than the last one's.</summary>
    Task Brief(SellerBriefing briefing);

    /// <summary>Returns null if she has been loaded anew and needs a briefing.</summary>
    Task<SellerReport?> Report(long updatesSeen);

    /// <summary>Gives the seat to a player if it can be taken. If not, the report shows the other player.</summary>
    Task<SellerReport> Seat(long firstEpoch, Player player, bool isAway);

    /// <summary>Gives the latest stint to the same person with another key or browser, even if she had left.</summary>
    Task<SellerReport> Restore(long firstEpoch, int stint, Player player);

    /// <summary>Takes a person's name and key out of her stints.</summary>
    Task<SellerReport> Anonymize(long firstEpoch, string person);

    Task<SellerReport> SetPrice(long firstEpoch, int stint, double price);

    Task<SellerReport> Release(long firstEpoch, int stint, bool wasRemoved);

    /// <summary>
    /// With 0 seconds, records that the player is there. With more, records that she has not been there for that long.
    /// </summary>
    Task<SellerReport> MarkSeen(int stint, double secondsAgo);

    /// <summary>The moves that are kept, after the first <paramref name="seen"/>.</summary>
    Task<Move[]> Moves(int seen);

    /// <summary>Stops her and erases what she stored. Returns whether she had stored anything.</summary>
    Task<bool> Close();
}

/// <summary>
/// Everything that a market tells a seller. It is sent whole, so the next replaces one that was missed.
/// </summary>
/// <param name="Epoch">Orders the briefings, and stamps her quotes and reports.</param>
/// <param name="FirstEpoch">Names the activation of the market that sends this.</param>
/// <param name="Clock">The market's clock.</param>
/// <param name="Good">Her good, with its rule and its schedule.</param>
/// <param name="Seed">The scenario's seed, from which her timetable is drawn.</param>
/// <param name="Cohorts">The indexes of the cohorts that buy her good.</param>
/// <param name="SupplyShocks">All shocks to her supply, past and future.</param>
/// <param name="PublishGapSeconds">The shortest time between two rounds of quotes.</param>
/// <param name="AwaySeconds">How long her player may go unseen before the rule takes over.</param>
/// <param name="CheckpointSeconds">The longest time between two checkpoints while the clock runs.</param>
/// <param name="IsFinished">Whether the market has finished, so that her books must stay as they are.</param>
internal sealed record SellerBriefing(
    long Epoch,
    long FirstEpoch,
    SharedClock Clock,
    Good Good,
    long Seed,
    int[] Cohorts,
    Shock[] SupplyShocks,
    double PublishGapSeconds,
    double AwaySeconds,
    double CheckpointSeconds,
    bool IsFinished
);
