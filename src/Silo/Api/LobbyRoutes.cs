using AgdMarket.Core.Guarantees;
using AgdMarket.Core.Markets;
using AgdMarket.Core.Simulation;
using AgdMarket.Formats.Scenarios;
using AgdMarket.Grains;
using AgdMarket.Silo.Hosting;

namespace AgdMarket.Silo.Api;

/// <summary>What anyone may see without a key or a market's id: the demo, the examples, and whether a key is the admin's.</summary>
internal static class LobbyRoutes
{
    private static readonly Lazy<ExampleCard[]> Gallery = new(() => [.. Examples.Names.Select(Card)]);

    public static void MapLobby(this RouteGroupBuilder routes)
    {
        routes.MapGet("/whoami", (HttpRequest request, AdminKey adminKey) => new { IsAdmin = adminKey.Matches(Access.KeyOf(request) ?? "") });
        routes.MapGet("/demo", (OpeningMarket opening) => new { Id = opening.IsDemo ? opening.Id : null });
        routes.MapGet("/examples", () => Gallery.Value);
        routes.MapGet("/examples/{name}", (string name) => Examples.Names.Contains(name)
            ? Results.Bytes(Examples.Text(name), "application/json")
            : throw new RefusedException(Refusal.NotFound, "There is no such example."));
    }

    private static ExampleCard Card(string name)
    {
        const int Points = 120;
        var scenario = Examples.Read(name);
        var simulator = new Simulator(scenario, Math.Min(scenario.Days ?? Scenario.DefaultRunDays, 60 * (scenario.DaysPerSecond ?? 5)));
        double[][] preview = [.. Enumerable.Range(0, Points + 1).Select(point =>
        {
            simulator.AdvanceTo(simulator.LastDay * point / Points);
            return simulator.Look().Select(good => good.Price).ToArray();
        })];
        return new ExampleCard(name, scenario.Name, scenario.Description, ScenarioConditions.Check(scenario).WithinProof, preview);
    }

    /// <summary>The preview holds the simulated prices of its first minute, at even steps.</summary>
    private sealed record ExampleCard(string Id, string Name, string? Description, bool WithinProof, double[][] Preview);
}
