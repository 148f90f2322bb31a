using AgdMarket.Core.Actors;
using AgdMarket.Formats.Scenarios;
using AgdMarket.Silo.Access;
using AgdMarket.Silo.Contracts;
using AgdMarket.Silo.Services;
using AgdMarket.Silo.Settings;
using Microsoft.AspNetCore.Mvc;

namespace AgdMarket.Silo.Api;

/// <summary>What the home page asks for: the demo, the examples, and whether a key is the admin's.</summary>
internal static class LobbyRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/whoami", WhoAmI).Allow(Who.AnyoneOrAdmin).Named("whoAmI", "Whether a key is the admin's");
        routes.MapGet("/demo", Demo).Allow(Who.Anyone).Named("getDemo", "The demo, if one runs");
        routes.MapGet("/examples", () => Gallery.Cards).Allow(Who.Anyone).Named("listExamples", "The gallery");
        routes
            .MapGet("/examples/{name}", Example)
            .Allow(Who.ExampleReader)
            .Named("getExample", "A scenario file, with comments. A game's takes the admin key or a course key")
            .ProducesScenario();
    }

    private static async Task<KeyIdentity> WhoAmI(
        HttpContext context,
        KeyCheck keys,
        CourseKeyCheck courseKeys,
        [FromServices] AdminKey adminKey
    )
    {
        if (KeyCheck.KeyOf(context) is { } key && await courseKeys.CourseOfTeacher(key) is { } courseId)
        {
            return new KeyIdentity(IsAdmin: false, Warning: null, courseId);
        }

        var isAdmin = keys.IsAdmin(context);
        return new KeyIdentity(isAdmin, isAdmin ? adminKey.Warning : null, CourseId: null);
    }

    private static async Task<DemoInfo> Demo(OpeningMarket opening, SoloGames soloGames) =>
        new(await opening.Demo(), soloGames.AreOn);

    private static IResult Example(string name)
    {
        if (!Examples.Names.Contains(name))
        {
            throw new RefusedException(Refusal.NotFound, "There is no such example.");
        }

        return Results.Bytes(Examples.Text(name), "application/json");
    }
}
