// A seller for AgdMarket over SignalR.
//     dotnet run --project examples/bots/CSharpBot -- http://127.0.0.1:5170 JOINCODE [NAME]
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Client;

const double DaysBetweenMoves = 3;
const double DaysToRebalance = 8;

// However empty the warehouse is, the bot aims to sell at least this part of a day's supply.
const double LeastDemand = 0.5;

// At 1, the price would move in full proportion to the demand that is to be gained or lost.
const double Responsiveness = 0.7;

if (args is not [var server, var joinCode, .. var rest])
{
    Console.Error.WriteLine("Give the server's address and the join code.");
    return 2;
}

using var http = new HttpClient { BaseAddress = new Uri(server) };
using var joined = await http.PostAsJsonAsync("/api/join", new { joinCode, name = rest.FirstOrDefault("C# bot") });
if (!joined.IsSuccessStatusCode)
{
    Console.Error.WriteLine((await joined.Content.ReadFromJsonAsync<JsonNode>())?["detail"]);
    return 1;
}

var seat = (await joined.Content.ReadFromJsonAsync<Seat>())!;
Console.WriteLine($"This bot sells {seat.Good}");

// Only the newest frame matters.
var frames = Channel.CreateBounded<Frame>(
    new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest }
);
await using var hub = new HubConnectionBuilder()
    .WithUrl(new Uri(http.BaseAddress, "/hubs/market"))
    .WithAutomaticReconnect()
    .Build();
hub.On<Frame>("Frame", frame => frames.Writer.TryWrite(frame));
hub.On<string>("Unseated", _ => frames.Writer.TryComplete());
hub.On<string>("Gone", _ => frames.Writer.TryComplete());
hub.Closed += _ => Task.FromResult(frames.Writer.TryComplete());
hub.Reconnected += _ => hub.InvokeAsync("Watch", seat.MarketId, seat.SeatKey);
await hub.StartAsync();
await hub.InvokeAsync("Watch", seat.MarketId, seat.SeatKey);

var nextMove = 0.0;
await foreach (var frame in frames.Reader.ReadAllAsync())
{
    if (frame.Status == "finished")
    {
        Console.WriteLine($"Score {frame.You.Score:0.0}, par {frame.You.Par:0.0}");
        return 0;
    }

    if (frame.Status == "running" && frame.Day >= nextMove)
    {
        nextMove = frame.Day + DaysBetweenMoves;
        var ownGood = frame.Goods.Single(good => good.Name == seat.Good);
        try
        {
            await hub.InvokeAsync("SetPrice", seat.MarketId, seat.SeatKey, ChoosePrice(ownGood, frame.You));
        }
        catch (Exception refusal) when (refusal is HubException || hub.State != HubConnectionState.Connected)
        {
            Console.Error.WriteLine(refusal.Message);
        }
    }
}

Console.Error.WriteLine("The seat or the connection was lost.");
return 1;

// Aims for the demand that brings the warehouse back to half full. Change this to make the bot your own.
static double ChoosePrice(Good good, You you)
{
    var surplusDays = (good.Stock - (good.Capacity / 2)) / good.Supply;

    // Both demands are multiples of the supply, so 1 means that the stock stays as it is.
    var demand = (you.Demand ?? good.Supply) / good.Supply;
    var wantedDemand = Math.Max(1 + (surplusDays / DaysToRebalance), LeastDemand);
    var price = good.Price * Math.Pow(demand / wantedDemand, Responsiveness);
    return Math.Clamp(price, you.MinPrice, you.MaxPrice);
}

internal sealed record Seat(string MarketId, string Good, string SeatKey);

internal sealed record Frame(string Status, double Day, Good[] Goods, You You);

internal sealed record Good(string Name, double Price, double Supply, double Capacity, double Stock);

internal sealed record You(double? Demand, double MinPrice, double MaxPrice, double Score, double? Par);
