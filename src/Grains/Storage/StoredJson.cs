using System.Text.Json;
using System.Text.Json.Serialization;
using Orleans.Storage;

namespace AgdMarket.Grains.Storage;

/// <summary>The stored format: JSON with a format version and no .NET type names. Renaming a stored member needs a migration.</summary>
internal sealed class StoredJson : IGrainStorageSerializer
{
    public const int Format = 1;

    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        IgnoreReadOnlyProperties = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    public BinaryData Serialize<T>(T? input) => new(JsonSerializer.SerializeToUtf8Bytes(new Envelope<T?>(Format, input), Options));

    public T Deserialize<T>(BinaryData input)
    {
        var stored = JsonSerializer.Deserialize<Envelope<JsonElement>>(input, Options)!;
        return stored.Format == Format
            ? stored.Data.Deserialize<T>(Options)!
            : throw new InvalidDataException($"A stored record has format {stored.Format}, and this program reads format {Format}. Use a later agdmarket.");
    }

    private sealed record Envelope<T>(int Format, T Data);
}
