using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using AgdMarket.Core.Descent;
using AgdMarket.Core.Markets;

namespace AgdMarket.Formats.Scenarios;

/// <summary>
/// Writes a scenario for a person to edit: a line per good, buyer and shock. Values that equal their default are left out,
/// so that they follow when the person changes what they depend on. It reads back as the same scenario.
/// </summary>
internal static class ScenarioWriter
{
    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void Write(Scenario scenario, Stream stream)
    {
        var totalBudget = scenario.Buyers.Sum(buyer => buyer.Budget);
        var sellers = scenario.Goods.Select(good => SellerOf(good, totalBudget)).ToList();
        var shared = sellers.All(seller => JsonNode.DeepEquals(seller, sellers[0]));
        var head = Object(
            ("version", ScenarioReader.Version),
            ("name", scenario.Name),
            ("description", scenario.Description),
            ("seed", scenario.Seed),
            ("days", scenario.Days),
            ("daysPerSecond", scenario.DaysPerSecond),
            ("sellers", shared ? sellers[0] : null));

        using var text = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        text.Write("{\n" + string.Join(",\n", head.Select(entry => $"  \"{entry.Key}\": {entry.Value!.ToJsonString(Readable)}")));
        WriteList(text, "goods", scenario.Goods.Select((good, index) => GoodOf(good, shared ? null : sellers[index], totalBudget, sellers.Count)));
        WriteList(text, "buyers", scenario.Buyers.Select(buyer => BuyerOf(buyer, scenario)));
        WriteList(text, "shocks", scenario.Shocks.Select(shock => ShockOf(shock, scenario)));
        text.Write("\n}\n");
    }

    public static byte[] ToBytes(Scenario scenario)
    {
        using var bytes = new MemoryStream();
        Write(scenario, bytes);
        return bytes.ToArray();
    }

    private static void WriteList(StreamWriter text, string key, IEnumerable<JsonObject> items)
    {
        text.Write($",\n  \"{key}\": [");
        var any = false;
        foreach (var item in items)
        {
            text.Write($"{(any ? "," : "")}\n    {item.ToJsonString(Readable)}");
            any = true;
        }

        text.Write(any ? "\n  ]" : "]");
    }

    private static JsonObject GoodOf(Good good, JsonObject? seller, double totalBudget, int goodCount)
    {
        var plain = new GoodDraft(good.Name) { Supply = good.Supply, Capacity = good.Capacity }.Resolve(totalBudget, goodCount);
        return Object(
            ("name", good.Name),
            ("supply", good.Supply),
            ("price", Unless(good.Price, plain.Price)),
            ("capacity", good.Capacity),
            ("stock", Unless(good.Stock, plain.Stock)),
            ("seller", seller));
    }

    private static JsonObject SellerOf(Good good, double totalBudget)
    {
        var draft = new GoodDraft(good.Name) { Supply = good.Supply, Capacity = good.Capacity, Seller = new(good.Rule.Kind, good.Rule.Lambda) };
        return Object(
            ("rule", Names.Rules.WordFor(good.Rule.Kind)),
            ("lambda", Unless(good.Rule.Lambda, PricingRule.ProvedLambda(good.Rule.Kind))),
            ("kappa", Unless(good.Rule.Kappa, draft.Resolve(totalBudget, 1).Rule.Kappa)),
            ("schedule", good.Schedule == Schedule.Default ? null
                : good.Schedule.First is { } first ? Object(("every", good.Schedule.ShortestGap), ("first", first))
                : Object(("min", good.Schedule.ShortestGap), ("max", good.Schedule.LongestGap))),
            ("delay", good.Delay.Shortest == good.Delay.Longest
                ? (JsonNode?)Unless(good.Delay.Longest, 0)
                : Object(("min", good.Delay.Shortest), ("max", good.Delay.Longest))));
    }

    private static JsonObject BuyerOf(Buyer buyer, Scenario scenario) => Object(
        ("name", buyer.Name),
        ("budget", buyer.Budget),
        ("utility", Names.Utilities.WordFor(buyer.Utility)),
        ("rho", buyer.Utility == Utility.Ces ? buyer.Rho : null),
        (Names.Bases.WordFor(buyer.Basis), Object([.. buyer.Goods.Zip(buyer.Amounts, (good, amount) => (scenario.Goods[good].Name, (JsonNode?)amount))])));

    private static JsonObject ShockOf(Shock shock, Scenario scenario) => shock.Kind == ShockKind.Supply
        ? Object(("day", shock.Day), ("good", scenario.Goods[shock.Target].Name), ("supply", shock.Level))
        : Object(("day", shock.Day), ("buyer", scenario.Buyers[shock.Target].Name), ("budget", shock.Level));

    private static double? Unless(double value, double byDefault) => value == byDefault ? null : value;

    private static JsonObject Object(params (string Key, JsonNode? Value)[] entries) =>
        new(entries.Where(entry => entry.Value is not null).Select(entry => KeyValuePair.Create(entry.Key, entry.Value)));
}
