using AgdMarket.Core.Courses;
using AgdMarket.Grains.Courses;
using AgdMarket.Silo.Access;
using AgdMarket.Silo.Contracts;
using AgdMarket.Silo.Services;
using Microsoft.AspNetCore.Http.HttpResults;

namespace AgdMarket.Silo.Api;

/// <summary>What a student does with her personal link.</summary>
internal static class StudentRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/{id}/me", Read).Allow(Who.Student).Named("getMyCourse", "Her live games, homework and results");
        routes
            .MapGet("/{id}/me/games", (string id, OpenGamesCache games) => games.Of(id))
            .Allow(Who.Student)
            .Named("getMyLiveGames", "Only the live games, up to two seconds old. It is cheap to ask often");
        routes
            .MapPut("/{id}/me", SetNickname)
            .Allow(Who.Student)
            .Named("setNickname", "Choose what the projector calls her");
        routes
            .MapPost("/{id}/assignments/{assignmentId}/attempts", Attempt)
            .Allow(Who.Student)
            .Named("attempt", "Her unfinished attempt or a new one, paused");
    }

    private static Task<StudentPage> Read(string id, CallingStudent caller, Coursework coursework) =>
        coursework.PageOf(id, caller.Student.Number);

    private static async Task<StudentPage> SetNickname(
        string id,
        NicknameRequest request,
        CallingStudent caller,
        CourseCatalog courses,
        Coursework coursework
    )
    {
        await courses[id].Nickname(caller.Student.Number, request.Nickname);
        return await coursework.PageOf(id, caller.Student.Number);
    }

    private static async Task<Created<JoinedSeat>> Attempt(
        string assignmentId,
        CallingStudent caller,
        Coursework coursework
    )
    {
        var (seat, key) = await coursework.Attempt(caller.Student, assignmentId);
        return SeatRoutes.Seated(seat, key);
    }
}
