using Microsoft.Extensions.Configuration;

namespace AgdMarket.Silo.Hosting;

/// <summary>Keeps a teacher's terminal to what she can act on. Variables such as <c>Logging__LogLevel__Default</c> override it.</summary>
internal static class QuietLogs
{
    private const string Level = "Logging:LogLevel:";

    private static readonly Dictionary<string, string?> Levels = new()
    {
        [Level + "Default"] = "Warning",

        // The command explains a failure to start, and the hub logs those of its failures that are not refusals.
        [Level + "Microsoft.Extensions.Hosting"] = "None",
        [Level + "Microsoft.AspNetCore.SignalR.Internal.DefaultHubDispatcher"] = "None",

        // Advice on a garbage collector for large machines, and false alarms of a stall as the silo starts.
        [Level + "Orleans.Runtime.Silo"] = "Error",
        [Level + "Orleans.Runtime.Watchdog"] = "Error",
    };

    public static void AddQuietLogs(this IHostApplicationBuilder builder)
    {
        builder.Configuration.AddInMemoryCollection(Levels).AddEnvironmentVariables();
        builder.Logging.AddConfiguration(builder.Configuration.GetSection("Logging"))
            .AddSimpleConsole(console => console.SingleLine = true)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
    }

    /// <summary>A silo that stops reports every signal still on its way as an error. State that could not be stored is still reported.</summary>
    public static void HushWhileStopping(this IHost host) => host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping.Register(() =>
    {
        var configuration = (IConfigurationRoot)host.Services.GetRequiredService<IConfiguration>();
        foreach (var key in Levels.Keys)
        {
            configuration[key] = "None";
        }

        configuration[Level + "AgdMarket.Grains"] = "Warning";
        configuration.Reload();
    });
}
