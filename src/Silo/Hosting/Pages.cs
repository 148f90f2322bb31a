using AgdMarket.Formats.Scenarios;
using AgdMarket.Silo.Access;
using AgdMarket.Silo.ApiDocs;
using Microsoft.Extensions.FileProviders;

namespace AgdMarket.Silo.Hosting;

/// <summary>Serves the pages that are embedded in the program, and the two published schemas.</summary>
internal static class Pages
{
    private const string ContentPolicy =
        "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self'; "
        + "frame-ancestors 'self'; object-src 'none'";

    /// <summary>All get the same file, whose router picks the page.</summary>
    private static readonly string[] Routes =
    [
        "/",
        "/demo",
        "/markets/{id}",
        "/join",
        "/join/{code}",
        "/play/{id}/{player}",
        "/debrief/{id}/{player}",
        "/host/{id}",
        "/projector/{id}",
        "/student",
        "/course/{id}",
        "/course/{id}/slips",
        "/editor",
        "/sweeps",
        "/sweeps/{id}",
        "/solves",
        "/solves/{id}",
    ];

    private static readonly EmbeddedFileProvider Files = new(typeof(Pages).Assembly, "pages");
    private static readonly Lazy<Task<byte[]>> OpenApi = new(ApiDocument.Generate);

    /// <summary>Scripts and styles are served before authorization, as they are the same for everybody.</summary>
    public static void UsePageFiles(this WebApplication app)
    {
        app.Use(AddSecurityHeaders);
        app.UseResponseCompression();
        app.UseStaticFiles(new StaticFileOptions { FileProvider = Files });
    }

    public static void MapPages(this WebApplication app)
    {
        foreach (var route in Routes)
        {
            app.MapFile(route, () =>
                Results.Stream(Files.GetFileInfo("index.html").CreateReadStream(), "text/html; charset=utf-8")
            );
        }

        app.MapFile($"/{ApiDocument.FileName}", async () => Results.Bytes(await OpenApi.Value, "application/json"));
        app.MapFile($"/{ScenarioSchema.FileName}", () => Results.Bytes(ScenarioSchema.ToBytes(), "application/json"));
    }

    private static void MapFile(this WebApplication app, string route, Delegate handler) =>
        app.MapMethods(route, [HttpMethods.Get, HttpMethods.Head], handler).Allow(Who.Anyone);

    private static Task AddSecurityHeaders(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = ContentPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-cache";

        // A market's address is all that it takes to watch it.
        headers["Referrer-Policy"] = "no-referrer";
        return next(context);
    }
}
