using System.Text.Json;
using AgdMarket.Formats;
using AgdMarket.Formats.Scenarios;
using AgdMarket.Grains.Markets;
using AgdMarket.Silo.Hosting;

namespace AgdMarket.Silo.Api;

/// <summary>Creating, listing, reading and deleting markets.</summary>
internal static class MarketRoutes
{
    public static RouteGroupBuilder MapMarkets(this RouteGroupBuilder routes)
    {
        routes.MapPost("", Create);
        routes.MapGet("", List);
        routes.MapGet("/{id}", async (string id, HttpRequest request, Access access) => (await (await access.RequireViewer(request, id)).Look()).Plain());
        routes.MapDelete("/{id}", async (string id, HttpRequest request, Access access, MarketCatalog markets) =>
        {
            await access.RequireHost(request, id);
            await markets.Delete(id);
            return Results.NoContent();
        });
        return routes;
    }

    /// <summary>A frame without what only a stream of frames needs.</summary>
    public static MarketFrame Plain(this MarketFrame frame) => frame with { RecentUpdates = null };

    private static async Task<IResult> Create(HttpRequest request, Access access, MarketCatalog markets)
    {
        access.RequireAdmin(request);
        var (scenario, speed, paused) = await request.ReadJson(body =>
        {
            var fields = body.Fields("scenario", "daysPerSecond", "paused");
            var given = fields.Required("scenario", "\"complements\"");
            return (
                given.Kind == JsonValueKind.String ? Examples.Read(given.Text()) : ScenarioReader.Read(given),
                fields["daysPerSecond"]?.Number(NumberRange.Speed),
                fields["paused"]?.Flag() ?? false);
        });
        var created = await markets.Create(LiveLimits.Check(scenario, "The scenario"), speed, paused);
        return Results.Created($"/api/markets/{created.Id}", created);
    }

    private static async Task<IResult> List(HttpRequest request, Access access, MarketCatalog markets)
    {
        access.RequireAdmin(request);
        return Results.Ok((await markets.List()).Where(market => market.Summary is not null).Select(market => new
        {
            market.Listing.Id,
            market.Summary!.Name,
            market.Summary.Status,
            market.Summary.Day,
            market.Summary.Days,
            market.Summary.DaysPerSecond,
            market.Summary.GoodCount,
            market.Summary.BuyerCount,
            market.Listing.Created,
            IsDemo = market.Listing.Origin == OpeningMarket.DemoOrigin,
        }));
    }
}
