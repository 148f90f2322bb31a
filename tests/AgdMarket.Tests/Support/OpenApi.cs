using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;

namespace AgdMarket.Tests.Support;

/// <summary>Holds what tests send and get to docs/openapi.json. A field that it does not list is a fault too.</summary>
internal static partial class OpenApi
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };
    private static readonly JsonNode Document = ReadWithoutExtraFields();
    private static readonly ConcurrentDictionary<string, bool> CheckedShapes = [];
    private static readonly Dictionary<JsonNode, JsonSchema> Schemas = [];
    private static readonly Lock Gate = new();

    public static (string Method, string Path)[] Operations { get; } =
    [
        .. Document["paths"]!
            .AsObject()
            .SelectMany(path => path.Value!.AsObject(), (path, method) => (method.Key.ToUpperInvariant(), path.Key)),
    ];

    /// <summary>A fixed path comes before one with a parameter in the same place, as it does in routing.</summary>
    private static (string Path, Regex Pattern)[] Patterns { get; } =
    [
        .. Operations
            .Select(operation => operation.Path)
            .Distinct()
            .OrderBy(path => Parameter().Count(path))
            .Select(path => (path, new Regex($@"^{Parameter().Replace(path, "[^/]+")}(\?|$)"))),
    ];

    public static string? PathOf(string url) => Patterns.FirstOrDefault(path => path.Pattern.IsMatch(url)).Path;

    public static void Check(string method, string url, string? body, Answer answer)
    {
        if (PathOf(url) is not { } path || !Operations.Contains((method, path)))
        {
            return;
        }

        // Tests poll, so each shape is checked once, whichever test meets it first.
        var status = (int)answer.Status;
        if (!CheckedShapes.TryAdd($"{method} {path} {status} {ShapeOf(body)} {ShapeOf(answer.Text)}", true))
        {
            return;
        }

        lock (Gate)
        {
            var operation = Document["paths"]![path]![method.ToLowerInvariant()]!;
            var succeeded = status < 300;
            var response = succeeded
                ? operation["responses"]![$"{status}"]
                : Document["components"]!["responses"]!["Problem"];
            Assert.True(response is not null, $"{method} {path} does not list {status}");
            if (answer.MediaType is not null)
            {
                Assert.True(
                    response["content"]?[answer.MediaType] is not null,
                    $"{method} {path} does not list {answer.MediaType}"
                );
            }

            if (answer.MediaType?.EndsWith("json", StringComparison.Ordinal) == true)
            {
                Validate(
                    response["content"]![answer.MediaType]!["schema"]!,
                    answer.Text,
                    $"The answer of {method} {path}"
                );
            }

            var hasBody = body is not null || (bool?)operation["requestBody"]?["required"] == true;
            if (
                succeeded
                && hasBody
                && operation["requestBody"]?["content"]!["application/json"]?["schema"] is { } bodySchema
            )
            {
                Validate(bodySchema, body!, $"The body of {method} {path}");
            }
        }
    }

    /// <summary>For what does not come from a route, such as the hub's frames.</summary>
    public static void CheckAgainst(string schemaName, string json)
    {
        lock (Gate)
        {
            Validate(Document["components"]!["schemas"]![schemaName]!, json, $"A {schemaName}");
        }
    }

    private static JsonNode ReadWithoutExtraFields()
    {
        var text = File.ReadAllText(Repository.PathOf("docs/openapi.json"));
        return JsonNode.Parse(text.Replace("\"properties\":", "\"additionalProperties\": false, \"properties\":"))!;
    }

    private static string ShapeOf(string? json) =>
        string.Concat(KeyAndKind().Matches(json ?? "").Select(match => match.Value).Distinct().Order());

    private static void Validate(JsonNode schema, string json, string what)
    {
        var found = Compiled(schema)
            .Evaluate(JsonNode.Parse(json, null, Lenient), new() { OutputFormat = OutputFormat.List });
        var faults = found
            .Details.Where(part => part.HasErrors)
            .Select(part => $"{part.InstanceLocation} {part.Errors!.Values.First()}");
        Assert.True(found.IsValid, $"{what} breaks openapi.json: {string.Join("; ", faults)}");
    }

    private static JsonSchema Compiled(JsonNode schema)
    {
        if (!Schemas.TryGetValue(schema, out var compiled))
        {
            var whole = new JsonObject
            {
                ["allOf"] = new JsonArray(schema.DeepClone()),
                ["$defs"] = Document["components"]!["schemas"]!.DeepClone(),
            };
            compiled = JsonSchema.FromText(whole.ToJsonString().Replace("#/components/schemas/", "#/$defs/"));
            Schemas[schema] = compiled;
        }

        return compiled;
    }

    [GeneratedRegex(@"""(status|kind|equilibrium)"": ?""\w+|""[a-zA-Z]+"": ?[^-0-9]?")]
    private static partial Regex KeyAndKind();

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex Parameter();
}
