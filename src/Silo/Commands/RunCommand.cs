using System.CommandLine;
using System.Diagnostics;
using AgdMarket.Core.Markets;
using AgdMarket.Core.Simulation;
using AgdMarket.Formats;
using static AgdMarket.Core.Wording;

namespace AgdMarket.Silo.Commands;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var source = ScenarioArgument.Create();
        var days = Options.Number("--days", NumberRange.Days, "Days to simulate [default: the scenario's, or 3000]");
        var seed = Options.WholeNumber("--seed", "Seed of the random schedules and delays [default: the scenario's]");
        var json = Options.Json();
        var command = new Command("run", "Simulate a market in virtual time. Example: agdmarket run supply-shock --days 500") { source, days, seed, json };
        command.SetAction((parsed, cancellation) =>
        {
            var scenario = ScenarioArgument.Load(parsed.GetRequiredValue(source), terminal);
            scenario = scenario with { Seed = parsed.GetValue(seed) ?? scenario.Seed };
            var simulator = new Simulator(scenario, parsed.GetValue(days) ?? scenario.Days ?? Scenario.DefaultRunDays);
            var seconds = terminal.WithProgress("Simulating", progress =>
            {
                var watch = Stopwatch.StartNew();
                simulator.Finish(progress, cancellation);
                return watch.Elapsed.TotalSeconds;
            });
            (parsed.GetValue(json) ? (Action<Terminal, Scenario, Simulator, double>)WriteJson : WriteTable)(terminal, simulator.Market, simulator, seconds);
            return Task.FromResult(ExitCode.Done);
        });
        return command;
    }

    private static void WriteJson(Terminal terminal, Scenario scenario, Simulator simulator, double seconds) => terminal.WriteJson(new
    {
        simulator.Day,
        simulator.Updates,
        Seconds = seconds,
        Goods = scenario.Goods.Zip(simulator.Look(), (good, outcome) => new
        {
            good.Name,
            outcome.Price,
            outcome.ExcessDemand,
            outcome.Books.Stock,
            outcome.Books.Sold,
            outcome.Books.Unmet,
            outcome.Books.Spoiled,
            outcome.Books.Revenue,
            outcome.Books.Imbalance,
        }),
    });

    private static void WriteTable(Terminal terminal, Scenario scenario, Simulator simulator, double seconds)
    {
        terminal.Out.WriteLine($"{scenario.Name}, on day {Number(simulator.Day, 9)}: {Count(simulator.Updates, "update")} in {Number(seconds, 2)} s");
        terminal.WriteTable(
            ["good", "price", "excess demand", "warehouse", "sold", "unmet", "spoiled", "revenue"],
            [.. scenario.Goods.Zip(simulator.Look(), (good, outcome) => (string[])
            [
                good.Name,
                Number(outcome.Price, 6),
                $"{100 * outcome.ExcessDemand:+0.000;-0.000;0.000}%",
                $"{100 * outcome.Books.Stock / good.Capacity:0}% full",
                Number(outcome.Books.Sold),
                Number(outcome.Books.Unmet),
                Number(outcome.Books.Spoiled),
                Number(outcome.Books.Revenue),
            ])]);
    }
}
