using System.Text.Json;
using System.Text.Json.Nodes;

namespace AgdMarket.Load;

/// <summary>One attempt at homework, with the calls that its page makes.</summary>
internal sealed class Attempt(ServerUnderLoad server, JsonNode seat) : FrameReader, IAsyncDisposable
{
    private readonly string _marketId = (string)seat["marketId"]!;
    private readonly string _key = (string)seat["seatKey"]!;
    private HubSocket? _hub;
    private double _openingPrice;

    /// <summary>Whether a frame has said so.</summary>
    public bool HasFinished { get; private set; }

    public bool IsConnected => _hub is { Closed.IsCompleted: false };

    public async Task Follow()
    {
        _hub = await HubSocket.Connect(server, this);
        await _hub.Invoke("Follow", _marketId, _key);
    }

    public async Task Resume()
    {
        var goods = (await Call(HttpMethod.Post, "resume"))["goods"]!.AsArray();
        _openingPrice = (double)goods.Single(good => (string?)good!["name"] == (string?)seat["good"])!["price"]!;
    }

    public Task SetPrice() =>
        Call(HttpMethod.Put, "price", new { price = _openingPrice * (0.8 + (0.4 * Random.Shared.NextDouble())) });

    public Task Pause() => Call(HttpMethod.Post, "pause");

    public Task End() => Call(HttpMethod.Post, "end");

    public Task Debrief() => Call(HttpMethod.Get, $"debrief/{(string?)seat["playerId"]}");

    /// <summary>The latest frame, as the admin sees it.</summary>
    public Task<JsonNode> Look() => server.Call(HttpMethod.Get, $"/markets/{_marketId}");

    public ValueTask DisposeAsync() => _hub?.DisposeAsync() ?? ValueTask.CompletedTask;

    protected override void ReadFrame(ref Utf8JsonReader json) =>
        HasFinished = json.FindMember("status"u8) && json.ValueTextEquals("finished"u8);

    private Task<JsonNode> Call(HttpMethod method, string action, object? body = null) =>
        server.Call(method, $"/markets/{_marketId}/{action}", body, _key);
}
