using AgdMarket.Formats.Json;

namespace AgdMarket.Silo.Api;

/// <summary>Bodies go through the readers that files do, so they get the same checks and the same messages.</summary>
internal static class RequestBodies
{
    public static async Task<ReadOnlyMemory<byte>> ReadBytes(this HttpRequest request)
    {
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        return body.GetBuffer().AsMemory(0, (int)body.Length);
    }

    public static async Task<T> ReadJson<T>(this HttpRequest request, Func<JsonPlace, T> read)
    {
        using var json = new JsonSource(await request.ReadBytes(), "The request");
        return read(json.Root);
    }
}
