using AgdMarket.Formats.Json;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;

namespace AgdMarket.Silo.Binding;

/// <summary>Bodies go through the readers that files do, so they get the same checks and the same messages.</summary>
internal static class RequestBodies
{
    public const int MostBytes = 32 * 1024 * 1024;

    /// <summary>For routes that take no admin or host key.</summary>
    public const int MostBytesFromPlayers = 16 * 1024;

    /// <summary>
    /// Tells the OpenAPI document which record a route's JSON body is. A narrower media type would make ASP.NET answer
    /// 415, and the server takes a body whatever its Content-Type says, as from a plain <c>curl -d</c>.
    /// </summary>
    public static AcceptsMetadata Accepting(Type body, bool isOptional = false) => new(["*/*"], body, isOptional);

    public static async Task<ReadOnlyMemory<byte>> ReadBytes(this HttpRequest request, int mostBytes = MostBytes)
    {
        var features = request.HttpContext.Features;
        mostBytes = Math.Min(mostBytes, features.Get<BodyLimit>()?.MostBytes ?? mostBytes);
        features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = mostBytes;
        using var body = new MemoryStream();
        try
        {
            await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        }
        catch (BadHttpRequestException error) when (error.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new BadHttpRequestException(TooLarge(mostBytes), error.StatusCode);
        }

        return body.GetBuffer().AsMemory(0, (int)body.Length);
    }

    public static async Task<T> ReadJson<T>(this HttpRequest request, Func<JsonPlace, T> read) =>
        ReadJson(await request.ReadBytes(), read);

    public static T ReadJson<T>(ReadOnlyMemory<byte> body, Func<JsonPlace, T> read)
    {
        using var json = new JsonSource(body, "The request");
        return read(json.Root);
    }

    private static string TooLarge(int mostBytes) =>
        mostBytes == MostBytes
            ? $"The limit for a request is {MostBytes / (1024 * 1024)} MB. "
                + "A larger file can go through the command line, without --server."
            : $"The limit for this request is {mostBytes / 1024} KB.";
}

/// <summary>A lower limit for the body of one request, because of who sends it.</summary>
internal sealed record BodyLimit(int MostBytes);
