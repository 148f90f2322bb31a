using AgdMarket.Grains.Markets;
using AgdMarket.Grains.Messaging;
using Microsoft.Extensions.DependencyInjection;

namespace AgdMarket.Grains;

internal static class GrainSetup
{
    /// <summary>All that the grains need of a silo, except for clustering and the default grain storage.</summary>
    public static ISiloBuilder AddMarketGrains(this ISiloBuilder silo, GameOptions options)
    {
        silo.Services.AddSingleton<WallClock>().AddSingleton(options).AddSingleton<MarketServices>().AddRecordMessages();
        return silo.AddSignalStreams();
    }
}
