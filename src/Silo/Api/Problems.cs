using AgdMarket.Formats;
using AgdMarket.Grains;

namespace AgdMarket.Silo.Api;

/// <summary>Turns every failure into RFC 9457 problem details, whatever the request says that it accepts.</summary>
internal static partial class Problems
{
    public static void UseProblems(this WebApplication app) => app.Use(async (context, next) =>
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: StatusCodes.Status404NotFound or StatusCodes.Status405MethodNotAllowed })
            {
                await Send(context, context.Response.StatusCode, $"There is no route {context.Request.Method} {context.Request.Path}.");
            }
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var (status, detail) = Describe(error);
            if (status >= StatusCodes.Status500InternalServerError)
            {
                LogFailure(app.Logger, error, context.Request.Method, context.GetEndpoint()?.DisplayName);
            }

            await Send(context, status, detail);
        }
    });

    /// <summary>The status, and words that are safe to show to whoever asked.</summary>
    public static (int Status, string Detail) Describe(Exception error) => error switch
    {
        InputException => (StatusCodes.Status400BadRequest, error.Message),
        AccessException access => (access.Status, error.Message),
        RefusedException { Refusal: Refusal.NotFound } => (StatusCodes.Status404NotFound, error.Message),
        RefusedException => (StatusCodes.Status409Conflict, error.Message),
        BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } => (
            StatusCodes.Status413PayloadTooLarge,
            $"The limit for a request is {LiveLimits.RequestBytes >> 20} MB. Give a larger scenario to the server as a file: agdmarket serve FILE"),
        BadHttpRequestException bad => (bad.StatusCode, error.Message),
        IOException => (StatusCodes.Status503ServiceUnavailable, $"The server could not store or read this. {error.Message}"),
        TimeoutException or OrleansException => (StatusCodes.Status503ServiceUnavailable, "The server is busy or restarting. Try again."),
        _ => (StatusCodes.Status500InternalServerError, "Something went wrong in the server. Its log has the cause."),
    };

    private static Task Send(HttpContext context, int status, string detail)
    {
        if (status == StatusCodes.Status401Unauthorized)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
        }

        return Results.Problem(detail, statusCode: status).ExecuteAsync(context);
    }

    [LoggerMessage(LogLevel.Error, "{Method} {Route} failed")]
    private static partial void LogFailure(ILogger logger, Exception error, string method, string? route);
}
