using AgdMarket.Core.Markets;
using Orleans.Concurrency;

namespace AgdMarket.Grains.Markets;

/// <summary>
/// A market's lifecycle, clock, shocks and frames. It is not on the path from price to demand. Whatever changes the market
/// is stored before it returns. All but <see cref="Open"/>, <see cref="Summarize"/> and <see cref="Delete"/> refuse where there is no market.
/// </summary>
[Alias("market")]
internal interface IMarketGrain : IGrainWithStringKey
{
    [Alias("open")]
    Task Open(MarketOpening opening);

    /// <summary>Null where there is no market. Asking wakes one that should be running.</summary>
    [Alias("summarize"), AlwaysInterleave]
    Task<MarketSummary?> Summarize();

    [Alias("hostKeyHash"), AlwaysInterleave]
    Task<string> HostKeyHash();

    /// <summary>The scenario, with the host's shocks among its own.</summary>
    [Alias("scenario"), AlwaysInterleave]
    Task<Scenario> Scenario();

    /// <summary>The latest frame, with all the updates that are still remembered.</summary>
    [Alias("look"), AlwaysInterleave]
    Task<MarketFrame> Look();

    /// <summary>Waits for a frame later than the one seen. Null if none comes within some seconds.</summary>
    [Alias("nextFrame"), AlwaysInterleave]
    Task<MarketFrame?> NextFrame(long sequenceSeen);

    [Alias("pause")]
    Task<MarketFrame> Pause();

    [Alias("resume")]
    Task<MarketFrame> Resume();

    [Alias("setSpeed")]
    Task<MarketFrame> SetSpeed(double daysPerSecond);

    /// <summary>Applies a shock today, whatever its day.</summary>
    [Alias("shock")]
    Task<MarketFrame> Shock(Shock shock);

    [Alias("delete")]
    Task Delete();
}

internal sealed record MarketOpening(Scenario Scenario, string HostKeyHash, double DaysPerSecond, bool Paused);

internal sealed record MarketSummary(string Id, string Name, MarketStatus Status, double Day, double? Days, double DaysPerSecond, int GoodCount, int BuyerCount);
