using System.Diagnostics;

namespace AgdMarket.Load;

/// <summary>One run of one case on one build. It owns the servers and connections, and collects the figures.</summary>
internal sealed class Trial(string program, Options options) : IAsyncDisposable
{
    /// <summary>Under load, the code that matters has been compiled for speed by then.</summary>
    private const int UsualWarmUpSeconds = 10;

    private readonly Stack<IAsyncDisposable> _owned = [];
    private readonly List<ServerUnderLoad> _servers = [];

    public List<Figure> Figures { get; } = [];

    /// <summary>How long the case is to be measured.</summary>
    public TimeSpan Time => options.Time;

    public int Students => options.Students;

    public int Playing => options.Playing;

    public T Own<T>(T thing)
        where T : IAsyncDisposable
    {
        _owned.Push(thing);
        return thing;
    }

    /// <summary>Starts a single server, or with a Redis a node of a cluster.</summary>
    public async Task<ServerUnderLoad> StartServer(RedisServer? redis = null)
    {
        var server = Own(new ServerUnderLoad(program, redis));
        _servers.Add(server);
        await server.UntilListening();
        return server;
    }

    public Task WarmUp(int seconds = UsualWarmUpSeconds) => Task.Delay(WarmUpTime(seconds));

    public TimeSpan WarmUpTime(int usualSeconds) => options.WarmUp ?? TimeSpan.FromSeconds(usualSeconds);

    public void Note(string name, double value, int decimals = 0) => Figures.Add(new Figure(name, value, decimals));

    /// <summary>Waits, and notes how busy the servers and the generator were meanwhile.</summary>
    /// <param name="time">How long to wait.</param>
    /// <param name="phase">What to put before the figures' names, where a case measures more than once.</param>
    /// <returns>The cores that the servers used together.</returns>
    public async Task<double> Observe(TimeSpan time, string phase = "")
    {
        var servers = _servers.FindAll(server => server.IsRunning);
        var serversBefore = servers.Sum(server => server.ProcessorSeconds);
        var ownBefore = Environment.CpuUsage.TotalTime;
        var clock = Stopwatch.StartNew();
        await Task.Delay(time);
        var cores = (servers.Sum(server => server.ProcessorSeconds) - serversBefore) / clock.Elapsed.TotalSeconds;
        Note($"{phase}Server, cores", cores, decimals: 3);
        Note($"{phase}Generator, cores", (Environment.CpuUsage.TotalTime - ownBefore) / clock.Elapsed, decimals: 3);
        Note($"{phase}Server's peak memory, MB", servers.Max(server => server.PeakMegabytes));
        return cores;
    }

    public async ValueTask DisposeAsync()
    {
        while (_owned.TryPop(out var thing))
        {
            await thing.DisposeAsync();
        }
    }
}
