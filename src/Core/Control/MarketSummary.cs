using AgdMarket.Core.Frames;

namespace AgdMarket.Core.Control;

/// <summary>What a list of markets shows of each.</summary>
/// <remarks>This is a stored format.</remarks>
internal sealed record MarketSummary(
    string Id,
    string Name,
    MarketStatus Status,
    double Day,
    double? Days,
    double DaysPerSecond,
    int GoodCount,
    int BuyerCount,
    int Copies,
    bool IsGame
)
{
    public bool IsLobby => Status == MarketStatus.Paused && Day == 0;

    /// <summary>Stands in for a market whose record is damaged, so that the admin can see it and delete it.</summary>
    public static MarketSummary Unreadable(string id) =>
        new(
            id,
            "Unreadable market",
            MarketStatus.Finished,
            Day: 0,
            Days: null,
            DaysPerSecond: 0,
            GoodCount: 0,
            BuyerCount: 0,
            Copies: 1,
            IsGame: false
        );
}
