using Microsoft.AspNetCore.Authorization;

namespace AgdMarket.Silo.Access;

internal static class AccessSetup
{
    /// <summary>Adds ASP.NET's authorization, with every route closed until it says otherwise.</summary>
    public static IServiceCollection AddAccess(this IServiceCollection services) =>
        services
            .AddAuthorization(options => options.FallbackPolicy = PolicyFor(new RouteAccess(Who.Nobody)))
            .AddSingleton<IAuthorizationHandler, RouteAuthorization>()
            .AddSingleton<GuessThrottle>()
            .AddSingleton<TeacherTurns>()
            .AddSingleton<CourseKeyCheck>()
            .AddSingleton<KeyCheck>();

    /// <summary>Declares who may call a route.</summary>
    public static TBuilder Allow<TBuilder>(this TBuilder route, Who who)
        where TBuilder : IEndpointConventionBuilder
    {
        var access = new RouteAccess(who);

        // The metadata is for the OpenAPI document, which lists the keys that a route takes.
        return route.RequireAuthorization(PolicyFor(access)).WithMetadata(access);
    }

    /// <summary>Declares that a route is costly, so that a course's calls of it take turns.</summary>
    public static RouteHandlerBuilder InTurns(this RouteHandlerBuilder route) =>
        route.AddEndpointFilter(
            (context, next) =>
                context.HttpContext.RequestServices.GetRequiredService<TeacherTurns>().InvokeAsync(context, next)
        );

    private static AuthorizationPolicy PolicyFor(RouteAccess access) =>
        new AuthorizationPolicyBuilder().AddRequirements(access).Build();
}
