using System.CommandLine;
using AgdMarket.Core;
using AgdMarket.Core.Markets;
using AgdMarket.Formats;
using AgdMarket.Silo.Hosting;

namespace AgdMarket.Silo.Commands;

internal static class ServeCommand
{
    public static Command Create(Terminal terminal)
    {
        var source = ScenarioArgument.Create();
        source.Arity = ArgumentArity.ZeroOrOne;
        var urls = Options.Text("--urls", "URL", $"Where to listen; http://0.0.0.0:5170 opens it to the room [default: {ListenAddresses.Default}]");
        var data = Options.Text("--data", "DIR", "The folder that keeps the markets [default: agdmarket in your application data]");
        var speed = Options.Number("--speed", NumberRange.Speed, "Days a second for the market that it starts [default: the scenario's, or 5]");
        var soloGames = Options.Count("--solo-games", new("the number of games", 0, 1000), $"How many one-player games visitors may have going; 0 allows none [default: {SoloGames.DefaultMost}]");
        var awayAfter = Options.Number("--away-after", new("the seconds", 1, 86_400), "Seconds of silence after which the rule prices for a player [default: 30]");
        var command = new Command("serve", "Run the server, with the demo or a scenario. Example: agdmarket serve too-much-delay") { source, urls, data, speed, soloGames, awayAfter };
        command.SetAction(async (parsed, cancellation) =>
        {
            var name = parsed.GetValue(source);
            var scenario = name is null ? null : ScenarioArgument.Load(name, terminal);
            if (scenario is not null && Limits.PastLiveLimit(scenario, 1) is { } limit)
            {
                throw new InputException($"{name}: {limit}");
            }

            var settings = new ServerSettings(
                ListenAddresses.Parse(parsed.GetValue(urls) ?? Environment.GetEnvironmentVariable("ASPNETCORE_URLS") ?? ListenAddresses.Default),
                parsed.GetValue(data) ?? DataFolder.DefaultPath,
                Environment.GetEnvironmentVariable(AdminKey.Variable),
                scenario,
                parsed.GetValue(speed))
            {
                SoloGames = parsed.GetValue(soloGames) ?? SoloGames.DefaultMost,
                Games = parsed.GetValue(awayAfter) is { } seconds ? new(seconds) : new(),
            };
            await using var server = await Server.Start(settings, cancellation);
            terminal.Out.WriteLine($"AgdMarket is running, and keeps its markets in {server.DataPath}");
            if (await server.CountOtherRunningMarkets() is > 0 and var others)
            {
                terminal.Out.WriteLine($"It has also taken up {Wording.Count(others, "running market")} from before. The home page lists them.");
            }

            terminal.Out.WriteLine();
            terminal.Out.WriteLine($"  Open {server.SignInLink}");
            terminal.Out.WriteLine();
            terminal.Out.WriteLine("That link signs you in as the admin, so keep it to yourself. Press Ctrl+C to stop.");
            await server.WaitForShutdown(cancellation);
            return ExitCode.Done;
        });
        return command;
    }
}
