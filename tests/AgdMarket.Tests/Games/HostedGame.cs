using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace AgdMarket.Tests.Games;

internal sealed record SeatHeld(string MarketId, string Good, string SeatKey, string PlayerId)
{
    public string Path => $"/api/markets/{MarketId}";

    public static SeatHeld From(JsonNode joined) => joined.Deserialize<SeatHeld>(JsonSerializerOptions.Web)!;
}

/// <summary>A game on a real server, opened as a lobby and deleted afterwards.</summary>
internal sealed record HostedGame(ServerProcess Server, string Id, string HostKey, string JoinCode) : IAsyncDisposable
{
    public string Path => $"/api/markets/{Id}";

    public static async Task<HostedGame> Open(
        ServerProcess server,
        string scenario = "\"bakery\"",
        double speed = 1,
        int copies = 1
    )
    {
        var created = await server.Do(
            "POST",
            "/api/markets",
            server.AdminKey,
            $$"""{ "scenario": {{scenario}}, "daysPerSecond": {{speed}}, "paused": true, "copies": {{copies}} }"""
        );
        return new HostedGame(server, created.Text("id"), created.Text("hostKey"), created.Text("joinCode"));
    }

    public Task<Answer> TryJoin(string name, string? good = null, string? browser = null) =>
        Server.Send(
            "POST",
            "/api/join",
            null,
            JsonSerializer.Serialize(
                new
                {
                    joinCode = JoinCode,
                    name,
                    good,
                    browser,
                }
            )
        );

    public async Task<SeatHeld> Join(string name, string? good = null, string? browser = null)
    {
        var answer = await TryJoin(name, good, browser);
        Assert.True(answer.Status == HttpStatusCode.Created, answer.Text);
        return SeatHeld.From(answer.Json);
    }

    public Task<JsonNode> Host(string method, string route, string? body = null) =>
        Server.Do(method, Path + route, HostKey, body);

    public Task<JsonNode> Until(
        Func<JsonNode, bool> holds,
        [CallerArgumentExpression(nameof(holds))] string condition = ""
    ) => Check.Eventually(() => Host("GET", ""), holds, condition);

    /// <summary>Ends this round if it is still on, and opens the next.</summary>
    public async Task<HostedGame> Again(string? body = null)
    {
        await Server.Send("POST", Path + "/end", HostKey);
        return this with { Id = (await Host("POST", "/again", body)).Text("id") };
    }

    public Task<JsonNode> SetSpeed(double daysPerSecond) =>
        Host("PUT", "/speed", JsonSerializer.Serialize(new { daysPerSecond }));

    public Task<JsonNode> SeenBy(SeatHeld seat) => Server.Do("GET", seat.Path, seat.SeatKey);

    public Task<Answer> Price(SeatHeld seat, object price) =>
        Server.Send(
            "PUT",
            seat.Path + "/price",
            seat.SeatKey,
            $$"""{ "price": {{Convert.ToString(price, CultureInfo.InvariantCulture)}} }"""
        );

    /// <summary>Sets prices at a steady pace. One that is refused as too soon is sent again.</summary>
    public async Task SetPrices(SeatHeld seat, IEnumerable<double> prices, int millisecondsApart = 40)
    {
        using var pace = new PeriodicTimer(TimeSpan.FromMilliseconds(millisecondsApart));
        foreach (var price in prices)
        {
            var answer = await Check.Eventually(
                () => Price(seat, price),
                answer => answer.Status != HttpStatusCode.TooManyRequests
            );
            Assert.True(answer.IsSuccess, answer.Text);
            await pace.WaitForNextTickAsync();
        }
    }

    public async ValueTask DisposeAsync() => await Host("DELETE", "");
}
