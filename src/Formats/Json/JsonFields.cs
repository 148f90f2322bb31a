using System.Text.Json;

namespace AgdMarket.Formats.Json;

/// <summary>The values of one JSON object by key. A null counts as left out.</summary>
internal readonly struct JsonFields(JsonPlace place, Dictionary<string, JsonPlace> entries)
{
    public JsonPlace? this[string key] =>
        entries.TryGetValue(key, out var value) && value.Kind != JsonValueKind.Null ? value : null;

    public JsonPlace Required(string key, string example) => this[key] ?? throw Missing(key, example);

    public InputException Missing(string key, string example) =>
        place.ErrorWithExample($"\"{key}\" is missing. Add it", $"\"{key}\": {example}");

    /// <summary>Refuses keys that are known but have no meaning beside the others.</summary>
    public void Forbid(string reason, params ReadOnlySpan<string> keys)
    {
        foreach (var key in keys)
        {
            if (this[key] is { } value)
            {
                throw value.Error($"\"{key}\" {reason}.");
            }
        }
    }
}
