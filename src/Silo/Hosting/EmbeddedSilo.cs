using System.Net;
using System.Net.Sockets;
using AgdMarket.Grains;
using AgdMarket.Grains.Markets;
using AgdMarket.Grains.Storage;
using AgdMarket.Grains.Sweeps;
using Orleans.Providers;
using Orleans.Runtime.Hosting;

namespace AgdMarket.Silo.Hosting;

/// <summary>A cluster of one, on loopback, that stores in SQLite.</summary>
internal static class EmbeddedSilo
{
    public static ISiloBuilder UseEmbedded(this ISiloBuilder silo, SqliteDatabase database, GameOptions options)
    {
        silo.UseLocalhostClustering(FreePort(), gatewayPort: 0, serviceId: "agdmarket", clusterId: Keys.NewId()).AddMarketGrains(options);
        silo.Services.AddSingleton<ISweepCells, SweepCells>();
        silo.Services.AddGrainStorage(ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME, (_, _) => new SqliteGrainStorage(database, new StoredJson()));
        return silo;
    }

    /// <summary>Orleans refuses port 0, and on its default port two servers would silently share one.</summary>
    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }
}
