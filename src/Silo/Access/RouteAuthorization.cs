using AgdMarket.Core.Actors;
using AgdMarket.Core.Scenarios;
using AgdMarket.Formats.Scenarios;
using AgdMarket.Silo.Binding;
using Microsoft.AspNetCore.Authorization;

namespace AgdMarket.Silo.Access;

/// <summary>A route's declaration of who may call it.</summary>
internal sealed record RouteAccess(Who Who) : IAuthorizationRequirement;

/// <summary>
/// Holds each request to its route's declaration, before the body is read. It refuses by throwing, so that the caller
/// learns why: a missing key is 401, a wrong one 403, and a market that does not exist 404.
/// </summary>
internal sealed class RouteAuthorization(KeyCheck keys, CourseKeyCheck courseKeys)
    : AuthorizationHandler<RouteAccess, HttpContext>
{
    protected override async Task HandleRequirementAsync(
        AuthorizationHandlerContext context,
        RouteAccess requirement,
        HttpContext resource
    )
    {
        await Require(requirement.Who, resource);
        context.Succeed(requirement);
    }

    private static Task RefuseIfRouted(HttpContext context)
    {
        // A request that matches no route goes on, to be answered with 404 or 405.
        if (context.GetEndpoint() is RouteEndpoint)
        {
            throw AccessException.Forbidden("This route does not declare who may call it, so nobody may.");
        }

        return Task.CompletedTask;
    }

    private static Task RequireAnySeatKey(HttpContext context)
    {
        KeyCheck.RequireSeatKey(KeyCheck.KeyOf(context));
        return Task.CompletedTask;
    }

    private static bool NamesAGame(HttpContext context)
    {
        var name = (string)context.GetRouteValue("name")!;
        return Examples.Names.Contains(name) && Examples.Read(name).Game is not null;
    }

    private static string IdInRoute(HttpContext context) => (string)context.GetRouteValue("id")!;

    private Task Require(Who who, HttpContext context) =>
        who switch
        {
            Who.Anyone or Who.AnyoneOrAdmin or Who.AnyoneOrStudent => Task.CompletedTask,
            Who.ExampleReader => NamesAGame(context) ? RequireTeacher(context, courseId: null) : Task.CompletedTask,
            Who.Admin => RequireAdmin(context),
            Who.AnyTeacher => RequireTeacher(context, courseId: null),
            Who.Teacher => RequireTeacher(context, IdInRoute(context)),
            Who.Student => RequireStudent(context),
            Who.Host => RequireHost(context, orSoloPlayer: false),
            Who.HostOrSoloPlayer => RequireHost(context, orSoloPlayer: true),
            Who.Viewer => Identify(context, KeyCheck.KeyOf(context)),
            Who.Player => RequirePlayer(context),
            Who.PlayerCheckedByMarket => RequireAnySeatKey(context),
            Who.Nobody => RefuseIfRouted(context),
        };

    private Task RequireAdmin(HttpContext context)
    {
        if (KeyCheck.KeyOf(context) is null)
        {
            throw AccessException.Missing("the admin key");
        }

        if (!keys.IsAdmin(context))
        {
            throw AccessException.Forbidden(
                "That is not the admin key. It is the end of the link that the server prints when it starts."
            );
        }

        return Task.CompletedTask;
    }

    private async Task RequireTeacher(HttpContext context, string? courseId)
    {
        var teacher = await courseKeys.RequireTeacher(context, KeyCheck.KeyOf(context), courseId);
        context.Features.Set(teacher);
        if (teacher.CourseId is not null)
        {
            context.Features.Set(new BodyLimit(CourseLimits.RequestBytes));
        }
    }

    private async Task RequireStudent(HttpContext context) =>
        context.Features.Set(
            new CallingStudent(await courseKeys.RequireStudent(context, KeyCheck.KeyOf(context), IdInRoute(context)))
        );

    private async Task RequireHost(HttpContext context, bool orSoloPlayer)
    {
        var key = KeyCheck.KeyOf(context) ?? throw AccessException.Missing("this market's host key, or the admin key");
        var caller = await Identify(context, key);
        var isSoloPlayer = caller.IsSolo && caller.Seat is not null;
        if (!caller.IsHost && !(orSoloPlayer && isSoloPlayer))
        {
            throw AccessException.Forbidden("That is a player's key, and this is for the host.");
        }
    }

    private async Task RequirePlayer(HttpContext context)
    {
        var caller = await Identify(context, KeyCheck.RequireSeatKey(KeyCheck.KeyOf(context)));
        if (caller.Seat is null)
        {
            throw RefusedException.NotSeated();
        }
    }

    /// <summary>The caller is kept for the route's handler.</summary>
    private async Task<Caller> Identify(HttpContext context, string? key)
    {
        var caller = await keys.Identify(context, IdInRoute(context), key);
        context.Features.Set(caller);
        if (caller.CourseId is not null)
        {
            context.Features.Set(new BodyLimit(CourseLimits.RequestBytes));
        }

        return caller;
    }
}
