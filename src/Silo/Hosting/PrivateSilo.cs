using AgdMarket.Grains.Markets;
using AgdMarket.Grains.Messaging;

namespace AgdMarket.Silo.Hosting;

/// <summary>A silo for one command, with no web host. It stores in a folder of the command's choosing.</summary>
internal sealed class PrivateSilo : IAsyncDisposable
{
    private readonly DataFolder _folder;
    private readonly SqliteDatabase _database;
    private readonly IHost _host;

    /// <summary>Streams are polled even when idle, so a command that needs none is spared them.</summary>
    public PrivateSilo(DataFolder folder, bool withStreams = false)
    {
        (_folder, _database) = (folder, new SqliteDatabase(folder.DatabasePath));
        var builder = Host.CreateEmptyApplicationBuilder(new HostApplicationBuilderSettings());
        builder.AddQuietLogs();
        builder.UseOrleans(silo =>
        {
            silo.UseEmbedded(_database, new GameOptions());
            if (withStreams)
            {
                silo.AddSignalStreams();
            }
        });
        _host = builder.Build();
        _host.HushWhileStopping();
    }

    public IGrainFactory Grains => _host.Services.GetRequiredService<IGrainFactory>();

    public Task Start(CancellationToken cancellation) => _host.StartAsync(cancellation);

    public async ValueTask DisposeAsync()
    {
        await _host.StopAsync();
        _host.Dispose();
        _database.Dispose();
        _folder.Dispose();
    }
}
