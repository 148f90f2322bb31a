using AgdMarket.Formats.Exports;
using AgdMarket.Formats.Scenarios;
using AgdMarket.Grains.Markets;

namespace AgdMarket.Silo.Api;

/// <summary>Files made from a market. They are named by its id, so that no user's text gets into a header.</summary>
internal static class ExportRoutes
{
    public static RouteGroupBuilder MapExports(this RouteGroupBuilder routes)
    {
        routes.MapGet("/{id}/history.csv", async (string id, HttpRequest request, Access access, MarketCatalog markets) =>
        {
            var frame = await (await access.RequireViewer(request, id)).Look();
            var csv = new MemoryStream();
            HistoryCsv.Write(csv, [.. frame.Goods.Select(good => good.Name)], await markets.HistoryOf(id).Read(int.MaxValue));
            csv.Position = 0;
            return Results.File(csv, "text/csv; charset=utf-8", $"history-{id[..6]}.csv");
        });
        routes.MapGet("/{id}/scenario.json", async (string id, HttpRequest request, Access access) =>
        {
            var scenario = await (await access.RequireHost(request, id)).Scenario();

            // A host may shock a market that waits at day 0, but a file's shocks must come after it.
            scenario = scenario with { Shocks = [.. scenario.Shocks.Select(shock => shock with { Day = Math.Max(shock.Day, 1e-9) })] };
            return Results.File(ScenarioWriter.ToBytes(scenario), "application/json", $"scenario-{id[..6]}.json");
        });
        return routes;
    }
}
