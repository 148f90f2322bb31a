using AgdMarket.Core.Scenarios;

namespace AgdMarket.Formats.Scenarios;

/// <summary>The files in examples/ and the scenario schema, which are built into the program.</summary>
internal static class Examples
{
    public const string Demo = "demo";
    public const string FirstGame = "bakery";
    private const string Prefix = "examples/";

    /// <summary>A released example never changes, so a game that is tuned anew gets a new name.</summary>
    public static IReadOnlyDictionary<string, string> Replacements { get; } =
        new Dictionary<string, string>
        {
            ["bakery"] = "corner-bakery",
            ["harvest"] = "orchard",
            ["price-war"] = "drinks-stand",
        };

    public static string[] Files { get; } =
    [
        .. typeof(Examples)
            .Assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(resource => resource[Prefix.Length..])
            .Append(ScenarioSchema.FileName)
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>The names of the scenarios, which are the files called NAME.json with no other dot.</summary>
    public static string[] Names { get; } =
    [.. Files.Select(file => file.Split('.')).Where(parts => parts is [_, "json"]).Select(parts => parts[0])];

    public static byte[] Text(string name) =>
        Names.Contains(name)
            ? File(name + ".json")
            : throw new InputException($"There is no example {Spelling.Quote(name)}. {Spelling.Suggest(name, Names)}");

    public static byte[] File(string name)
    {
        if (name == ScenarioSchema.FileName)
        {
            return ScenarioSchema.ToBytes();
        }

        using var resource = typeof(Examples).Assembly.GetManifestResourceStream(Prefix + name)!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return bytes;
    }

    public static Scenario Read(string name) => ScenarioReader.Read(Text(name), name);

    public static Scenario ReadGame(string name)
    {
        if (Names.Contains(name) && Read(name) is { Game: not null } game)
        {
            return game;
        }

        var games = Names.Where(other => Read(other).Game is not null);
        throw new InputException($"There is no game {Spelling.Quote(name)}. {Spelling.Suggest(name, games)}");
    }
}
