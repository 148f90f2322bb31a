using AgdMarket.Core.Markets;
using AgdMarket.Formats;
using AgdMarket.Formats.Scenarios;

namespace AgdMarket.Silo.Api;

/// <summary>What a host does to a market. Each action answers with the market as it then stands.</summary>
internal static class HostRoutes
{
    private const int BuyersListed = 50;

    public static RouteGroupBuilder MapHostActions(this RouteGroupBuilder routes)
    {
        routes.MapPost("/{id}/pause", async (string id, HttpRequest request, Access access) => (await (await access.RequireHost(request, id)).Pause()).Plain());
        routes.MapPost("/{id}/resume", async (string id, HttpRequest request, Access access) => (await (await access.RequireHost(request, id)).Resume()).Plain());
        routes.MapPut("/{id}/speed", async (string id, HttpRequest request, Access access) =>
        {
            var market = await access.RequireHost(request, id);
            var speed = await request.ReadJson(body => body.Fields("daysPerSecond").Required("daysPerSecond", "5").Number(NumberRange.Speed));
            return (await market.SetSpeed(speed)).Plain();
        });
        routes.MapPost("/{id}/shocks", async (string id, HttpRequest request, Access access) =>
        {
            var market = await access.RequireHost(request, id);
            var shock = await request.ReadJson(new ShockReader(await market.Scenario()).ReadImmediate);
            return (await market.Shock(shock)).Plain();
        });
        routes.MapGet("/{id}/buyers", FindBuyers);
        return routes;
    }

    /// <summary>The named buyers that a budget shock could go to, the closest names first.</summary>
    private static async Task<IResult> FindBuyers(string id, string? search, HttpRequest request, Access access)
    {
        var market = await access.RequireHost(request, id);
        var (scenario, day) = (await market.Scenario(), (await market.Look()).Day);
        var shocks = scenario.Shocks.Where(shock => shock.Kind == ShockKind.Budget && shock.Day <= day).ToLookup(shock => shock.Target);
        return Results.Ok(scenario.Buyers.Index()
            .Where(buyer => buyer.Item.Name?.Contains(search ?? "", StringComparison.OrdinalIgnoreCase) == true)
            .OrderBy(buyer => buyer.Item.Name != search)
            .Take(BuyersListed)
            .Select(buyer => new { buyer.Item.Name, Budget = shocks[buyer.Index].LastOrDefault()?.Level ?? buyer.Item.Budget }));
    }
}
