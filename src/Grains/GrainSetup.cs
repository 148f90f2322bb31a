using AgdMarket.Grains.Markets;
using AgdMarket.Grains.Messaging;
using Microsoft.Extensions.DependencyInjection;

namespace AgdMarket.Grains;

internal static class GrainSetup
{
    /// <summary>All that the grains need of a silo, except for clustering, the default grain storage and, for live agents, the signal streams.</summary>
    public static ISiloBuilder AddMarketGrains(this ISiloBuilder silo, GameOptions options)
    {
        silo.Services.AddSingleton<WallClock>().AddSingleton(options).AddSingleton<MarketServices>().AddRecordMessages();
        return silo;
    }
}
