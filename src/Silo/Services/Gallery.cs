using AgdMarket.Core.Guarantees;
using AgdMarket.Core.Scenarios;
using AgdMarket.Core.Simulation;
using AgdMarket.Formats.Scenarios;
using AgdMarket.Silo.Contracts;

namespace AgdMarket.Silo.Services;

/// <summary>
/// The built-in scenarios as the home page shows them. They are simulated once, when first asked for.
/// </summary>
internal static class Gallery
{
    private const int PreviewSteps = 120;
    private const double PreviewSeconds = 60;

    private static readonly Lazy<ExampleCard[]> AllCards = new(() => [.. Examples.Names.Select(CardOf)]);

    public static ExampleCard[] Cards => AllCards.Value;

    private static ExampleCard CardOf(string name)
    {
        var scenario = Examples.Read(name);
        var isGame = scenario.Game is not null;
        var withinProof = ScenarioConditions.Check(scenario).WithinProof;
        return new ExampleCard(
            name,
            scenario.Name,
            scenario.Description,
            isGame,
            scenario.Goods.Length,
            withinProof,
            isGame ? [] : OpeningPrices(scenario),
            Examples.Replacements.GetValueOrDefault(name)
        );
    }

    private static double[][] OpeningPrices(Scenario scenario)
    {
        var days = Math.Min(scenario.Days ?? Scenario.DefaultRunDays, PreviewSeconds * scenario.LiveSpeed);
        var simulator = new Simulator(scenario, days);
        var prices = new double[PreviewSteps + 1][];
        for (var step = 0; step <= PreviewSteps; step++)
        {
            simulator.AdvanceTo(days * step / PreviewSteps);
            prices[step] = [.. simulator.Look().Select(good => good.Price)];
        }

        return prices;
    }
}
