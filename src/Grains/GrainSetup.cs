using AgdMarket.Grains.Messaging;
using Microsoft.Extensions.DependencyInjection;

namespace AgdMarket.Grains;

internal static class GrainSetup
{
    /// <summary>All that the grains need of a silo, except for clustering and the default grain storage.</summary>
    public static ISiloBuilder AddMarketGrains(this ISiloBuilder silo)
    {
        silo.Services.AddSingleton<WallClock>().AddRecordMessages();
        return silo.AddSignalStreams();
    }
}
