using AgdMarket.Core.Live;
using Microsoft.Extensions.Logging;

namespace AgdMarket.Grains.Markets;

/// <summary>What the parts of a market grain need from their silo.</summary>
internal sealed class MarketServices(IGrainFactory grains, WallClock wall, GameOptions options, ILogger<MarketGrain> logger)
{
    public IGrainFactory Grains => grains;

    public WallClock Wall => wall;

    public GameOptions Options => options;

    public ILogger Logger => logger;
}

/// <summary>After how many seconds of silence the rule prices for a player.</summary>
internal sealed record GameOptions(double AwaySeconds = LiveSeat.DefaultAwaySeconds);
