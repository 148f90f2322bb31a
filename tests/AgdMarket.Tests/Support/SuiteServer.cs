[assembly: AssemblyFixture(typeof(SuiteServer))]

namespace AgdMarket.Tests.Support;

/// <summary>
/// One server with no options for the whole run, started when a test first needs it. Many classes use it at once, so a
/// test deletes the markets that it starts, and leaves the demo to <c>DemoPageTests</c>. All of them together may
/// send 100 wrong keys and 30 wrong join codes before it throttles them.
/// </summary>
public sealed class SuiteServer : IAsyncDisposable
{
    private readonly Scratch _folder = new();
    private readonly Lazy<Task<ServerProcess>> _started;

    public SuiteServer() => _started = new(Start);

    internal string DataFolder => _folder.Root;

    public async ValueTask DisposeAsync()
    {
        if (_started is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            await (await _started.Value).DisposeAsync();
        }

        _folder.Dispose();
    }

    internal Task<ServerProcess> Get()
    {
        SlowAttribute.Require("a server");
        return _started.Value;
    }

    /// <summary>This one lives long enough to gain by optimising, so it counts calls from the start.</summary>
    private Task<ServerProcess> Start() =>
        ServerProcess.Start(
            ["--data", _folder.Root, "--urls", "http://127.0.0.1:0"],
            new() { [ServerProcess.CallCountingDelay] = "1" }
        );
}
