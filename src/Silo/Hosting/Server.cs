using System.Net.Sockets;
using AgdMarket.Core.Markets;
using AgdMarket.Grains.Markets;
using AgdMarket.Grains.Messaging;
using AgdMarket.Grains.Solves;
using AgdMarket.Grains.Sweeps;
using AgdMarket.Silo.Api;
using AgdMarket.Silo.Hubs;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;

namespace AgdMarket.Silo.Hosting;

/// <summary>Without a scenario, the server runs the demo.</summary>
internal sealed record ServerSettings(string[] Urls, string DataPath, string? AdminKey, Scenario? Scenario = null, double? DaysPerSecond = null)
{
    public int SoloGames { get; init; } = Hosting.SoloGames.DefaultMost;

    public GameOptions Games { get; init; } = new();
}

/// <summary>A running server: an Orleans silo and a web host in one process.</summary>
internal sealed class Server : IAsyncDisposable
{
    private readonly DataFolder _folder;
    private SqliteDatabase? _database;
    private WebApplication? _app;

    private Server(DataFolder folder) => _folder = folder;

    public string DataPath => _folder.FullPath;

    public string Address => ListenAddresses.ForBrowser(_app!.Urls.First());

    /// <summary>The key is in the fragment, which a browser does not send.</summary>
    public string SignInLink => $"{Address}{Service<OpeningMarket>().PagePath}#key={Uri.EscapeDataString(Service<AdminKey>().Value)}";

    public static async Task<Server> Start(ServerSettings settings, CancellationToken cancellation)
    {
        var server = new Server(new DataFolder(settings.DataPath));
        try
        {
            server._database = new SqliteDatabase(server._folder.DatabasePath);
            server._app = Build(settings, server._database, AdminKey.From(settings.AdminKey, server._folder));
            await server._app.StartAsync(cancellation);
            return server;
        }
        catch (Exception error)
        {
            await server.DisposeAsync();
            if (error is SocketException or IOException { InnerException: AddressInUseException })
            {
                throw new IOException($"Cannot listen on {string.Join(", ", settings.Urls)}: {error.GetBaseException().Message}. Choose another address with --urls.", error);
            }

            throw;
        }
    }

    public async Task<int> CountOtherRunningMarkets() =>
        (await Service<MarketCatalog>().List()).Count(market => market.Listing.Id != Service<OpeningMarket>().Id && market.Summary?.Status == MarketStatus.Running);

    public Task WaitForShutdown(CancellationToken cancellation) => _app!.WaitForShutdownAsync(cancellation);

    public async ValueTask DisposeAsync()
    {
        if (_app is not null)
        {
            await _app.StopAsync();
            await _app.DisposeAsync();
        }

        _database?.Dispose();
        _folder.Dispose();
    }

    private static WebApplication Build(ServerSettings settings, SqliteDatabase database, AdminKey adminKey)
    {
        // The empty builder reads no settings file, so it does not matter which folder the server is started in.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.AddQuietLogs();
        builder.WebHost.UseKestrel((context, kestrel) =>
        {
            kestrel.Configure(context.Configuration.GetSection("Kestrel"));
            kestrel.Limits.MaxRequestBodySize = RequestBodies.MostBytes;
            kestrel.AddServerHeader = false;
        }).UseUrls(settings.Urls);
        builder.UseOrleans(silo => silo.UseEmbedded(database, settings.Games).AddSignalStreams());
        builder.Services
            .AddSingleton(settings)
            .AddSingleton(adminKey)
            .AddSingleton<MarketCatalog>()
            .AddSingleton<SweepCatalog>()
            .AddSingleton<SolveCatalog>()
            .AddSingleton<OpeningMarket>()
            .AddSingleton<SoloGames>()
            .AddHostedService<MarketKeeper>()
            .AddApi()
            .AddMarketHub();

        var app = builder.Build();
        app.HushWhileStopping();
        app.UseProblems();
        app.UsePages();
        app.MapApi();
        app.MapHub<MarketHub>("/hubs/market");
        return app;
    }

    private T Service<T>()
        where T : notnull => _app!.Services.GetRequiredService<T>();
}
