using System.Diagnostics;
using System.Net.Http.Json;
using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace AgdMarket.Load;

/// <summary>A server in a process of its own, on loopback, with its data in a temporary folder or in Redis.</summary>
internal sealed class ServerUnderLoad : IAsyncDisposable
{
    /// <summary>The nodes of a cluster must share it.</summary>
    private static readonly string AdminKey = RandomNumberGenerator.GetHexString(32);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("agdmarket-load-");
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly Process _process;

    public ServerUnderLoad(string program, RedisServer? redis)
    {
        string[] storage = redis is null ? ["--data", _folder.FullName] : ["--redis", redis.Address];
        var start = new ProcessStartInfo(program, [.. storage, "--urls", "http://127.0.0.1:0"])
        {
            RedirectStandardOutput = true,
        };
        start.Environment.Remove("AGDMARKET_REDIS");
        start.Environment.Remove(HubSocket.InlineCompletions);
        start.Environment["AGDMARKET_ADMIN_KEY"] = AdminKey;
        _process = Process.Start(start)!;
    }

    public string Authority => _http.BaseAddress!.Authority;

    public bool IsRunning => !_process.HasExited;

    public double ProcessorSeconds => RefreshedProcess().TotalProcessorTime.TotalSeconds;

    public double Megabytes => RefreshedProcess().WorkingSet64 / 1e6;

    public double PeakMegabytes => RefreshedProcess().PeakWorkingSet64 / 1e6;

    public double DataMegabytes => _folder.EnumerateFiles().Sum(file => file.Length) / 1e6;

    public async Task UntilListening()
    {
        while (await _process.StandardOutput.ReadLineAsync() is { } line)
        {
            if (line.Trim().Split(' ') is ["Open", var link, ..])
            {
                _http.BaseAddress = new Uri(link);
                return;
            }
        }

        throw new InvalidOperationException("The server did not start.");
    }

    /// <summary>Calls a route, by default as the admin.</summary>
    /// <exception cref="HttpRequestException">The server refused, or did not answer.</exception>
    public async Task<JsonNode> Call(HttpMethod method, string path, object? body = null, string? key = null)
    {
        using var request = new HttpRequestMessage(method, "/api" + path)
        {
            Content = body as HttpContent ?? (body is null ? null : JsonContent.Create(body)),
            Headers = { Authorization = new("Bearer", key ?? AdminKey) },
        };
        using var response = await _http.SendAsync(request);
        var text = await response.Content.ReadAsStringAsync();
        return response.IsSuccessStatusCode
            ? JsonNode.Parse(text is "" ? "{}" : text)!
            : throw new HttpRequestException($"{method} {path}: {text}", inner: null, response.StatusCode);
    }

    public async Task<string> DemoId() => (string)(await Call(HttpMethod.Get, "/demo"))["id"]!;

    /// <summary>How late a market's recent turns were, at the 99th percentile.</summary>
    public async Task<double> MillisecondsLate(string marketId) =>
        1000 * (double)(await Call(HttpMethod.Get, $"/markets/{marketId}"))["timing"]!["secondsLate"]!;

    /// <summary>The hub's method for getting frames: Follow, or Watch on a server that is too old to have it.</summary>
    public async Task<string> LightestMethod(string marketId)
    {
        await using var hub = await HubSocket.Connect(this, new FrameReader());
        try
        {
            await hub.Invoke("Follow", marketId, null);
            return "Follow";
        }
        catch (HubCallException error) when (error.Message.Contains("Method does not exist", StringComparison.Ordinal))
        {
            return "Watch";
        }
    }

    /// <summary>Ends it as <c>kill -9</c> does.</summary>
    public async Task Kill()
    {
        _process.Kill();
        await _process.WaitForExitAsync();
    }

    public async ValueTask DisposeAsync()
    {
        _http.Dispose();
        await Kill();
        _process.Dispose();
        _folder.Delete(recursive: true);
    }

    private Process RefreshedProcess()
    {
        _process.Refresh();
        return _process;
    }
}
