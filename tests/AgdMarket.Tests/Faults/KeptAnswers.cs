using System.Text.Json.Nodes;

namespace AgdMarket.Tests.Faults;

/// <summary>What a server answered about its records, to hold a server that is started on a copy of them to.</summary>
internal sealed class KeptAnswers(JsonArray answers)
{
    public const string FileName = "answers.json";
    public const string AdminKey = "fixture";

    /// <summary>Fields that are measured afresh, lag behind what another route gives, or are wording.</summary>
    private static readonly string[] NotCompared =
    [
        "sequence",
        "timing",
        "seat",
        "leaders",
        "guarantee",
        "message",
        "addresses",
        "secondsLeft",
    ];

    public static KeptAnswers Load(string path) => new(JsonNode.Parse(File.ReadAllText(path))!.AsArray());

    public static Task<ServerProcess> StartServer(string dataFolder) =>
        ServerProcess.Start(
            ["--data", dataFolder, "--urls", "http://127.0.0.1:0"],
            new() { ["AGDMARKET_ADMIN_KEY"] = AdminKey }
        );

    public void Save(string path) =>
        File.WriteAllText(path, $"[\n{string.Join(",\n", answers.Select(answer => answer!.ToJsonString()))}\n]\n");

    public async Task Keep(ServerProcess server, string key, params IEnumerable<string> paths)
    {
        foreach (var path in paths)
        {
            var answer = await server.Send("GET", path, key);
            Assert.True(answer.IsSuccess, $"{path}: {answer.Text}");
            answers.Add(
                new JsonObject
                {
                    ["path"] = path,
                    ["key"] = key,
                    ["answer"] = ContentOf(answer),
                }
            );
        }
    }

    /// <summary>The server gives the same answers, and the game that was paused can go on.</summary>
    public async Task AssertRestoredOn(ServerProcess server)
    {
        foreach (var kept in answers.OfType<JsonNode>())
        {
            var answer = await Check.Eventually(
                () => server.Send("GET", kept.Text("path"), kept.Text("key")),
                answer => !answer.Text.Contains("\"solving\"")
            );
            Assert.Empty(Differences(kept.Text("path"), kept["answer"], ContentOf(answer)));
        }

        var paused = answers.First(kept =>
            kept!["answer"] is JsonObject answer && (string?)answer["status"] == "paused"
        )!;
        var market = paused["answer"]!;
        await server.Do("POST", paused.Text("path") + "/resume", paused.Text("key"));
        await server.Until(market.Text("id"), now => now.Number("day") > market.Number("day") + 1);
    }

    private static JsonNode ContentOf(Answer answer) =>
        answer.MediaType == "application/json" ? answer.Json : answer.Text;

    /// <summary>A later release may give more fields, so only those that were kept are compared.</summary>
    private static IEnumerable<string> Differences(string place, JsonNode? kept, JsonNode? now)
    {
        if (kept is JsonObject fields && now is JsonObject)
        {
            return fields
                .Where(field => !NotCompared.Contains(field.Key))
                .SelectMany(field => Differences($"{place}.{field.Key}", field.Value, now[field.Key]));
        }

        if (kept is JsonArray items && now is JsonArray others && items.Count == others.Count)
        {
            return items.SelectMany((item, index) => Differences($"{place}[{index}]", item, others[index]));
        }

        var isSame =
            JsonNode.DeepEquals(kept, now) || (kept is JsonValue one && now is JsonValue other && Agree(one, other));
        return isSame ? [] : [$"{place} was {kept}, and is {now}"];
    }

    /// <summary>Another processor may round differently, and a table may have gained rows and columns.</summary>
    private static bool Agree(JsonValue kept, JsonValue now)
    {
        if (kept.TryGetValue(out double was) && now.TryGetValue(out double value))
        {
            return Math.Abs(was - value) <= 1e-8 * (1 + Math.Abs(was));
        }

        if (!kept.TryGetValue(out string? table) || !table.Contains('\n'))
        {
            return false;
        }

        var keptRows = table.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var rows = now.ToString().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return rows.Length >= keptRows.Length
            && keptRows.Zip(rows).All(row => $"{row.Second},".StartsWith($"{row.First},", StringComparison.Ordinal));
    }
}
