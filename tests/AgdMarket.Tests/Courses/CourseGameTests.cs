using System.Net;

namespace AgdMarket.Tests.Courses;

/// <summary>A course's live games, and what its key may do.</summary>
public sealed class CourseGameTests(SuiteServer suite) : OnSuiteServer(suite)
{
    [Fact]
    public async Task AStudentHasOneSeatHoweverOftenSheJoins()
    {
        await using var course = await TaughtCourse.Open(Server);
        var game = await course.Host();
        Assert.Equal(await course.Join(game, course.Ann), await course.Join(game, course.Ann));
        Assert.Single((await game.Host("GET", "/players")).AsArray());
    }

    [Fact]
    public async Task OnlyTheCoursesStudentsMayJoin()
    {
        await using var course = await TaughtCourse.Open(Server);
        await using var other = await TaughtCourse.Open(Server);
        var game = await course.Host();
        Assert.Equal(HttpStatusCode.Unauthorized, (await course.TryJoin(game, key: null, "Ann")).Status);
        Assert.Equal(HttpStatusCode.Forbidden, (await course.TryJoin(game, other.Ann.Key)).Status);
    }

    [Fact]
    public async Task TheProjectorShowsNeitherHerIdNorHerName()
    {
        await using var course = await TaughtCourse.Open(Server);
        var game = await course.Host();
        await course.Join(game, course.Ann);
        var frame = await Server.Until(game.Id, frame => frame["game"]!.List("names").Length == 1);
        Assert.Equal((await course.PageOf(course.Ann)).Text("nickname"), (string)frame["game"]!.List("names")[0]!);
        Assert.DoesNotMatch("\"00123|Ann Lee", frame.ToJsonString());
        (await course.TryJoin(game, course.Bob.Key, "Bob 00456")).AssertProblem(
            HttpStatusCode.BadRequest,
            "keep your id out"
        );
    }

    [Fact]
    public async Task HerPageOffersTheLiveGameUntilItEnds()
    {
        await using var course = await TaughtCourse.Open(Server);
        var game = await course.Host();
        Assert.Equal(game.JoinCode, (await course.PageOf(course.Ann)).List("liveGames").Single().Text("joinCode"));
        await game.Host("POST", "/end");
        Assert.Empty((await course.PageOf(course.Ann)).List("liveGames"));
    }

    [Fact]
    public async Task EachRoundIsAColumnThatOutlastsItsMarket()
    {
        await using var course = await TaughtCourse.Open(Server);
        var first = await course.Host();
        var seat = await course.Join(first, course.Ann);
        await course.Play(seat, first.HostKey);
        var second = await first.Again();
        var firstPoints = await course.PointsIn(seat);
        await course.Play(await course.Join(second, course.Bob), second.HostKey);
        await first.DisposeAsync();
        await second.DisposeAsync();

        var rows = await course.Gradebook();
        Assert.Equal(firstPoints, rows[0].Number("Stalls points"));
        Assert.Equal([("1", "0"), ("0", "1")], rows.Select(row => (row["Stalls played"], row["Stalls (2) played"])));
    }

    [Fact]
    public async Task ALobbyThatIsDeletedLeavesNoTrace()
    {
        await using var course = await TaughtCourse.Open(Server);
        await (await course.Host()).DisposeAsync();
        Assert.Empty((await course.Teacher("GET", "")).List("games"));
    }

    [Fact]
    public async Task ATeacherSeesNothingOfAnotherCourse()
    {
        await using var course = await TaughtCourse.Open(Server);
        await using var other = await TaughtCourse.Open(Server);
        var game = await other.Host();
        foreach (
            var path in (string[])
                [other.Path + "/gradebook.csv", game.Path + "/players", "/api/courses", "/api/markets"]
        )
        {
            Assert.Equal(HttpStatusCode.Forbidden, (await Server.Send("GET", path, course.Key)).Status);
        }

        var body = $$"""{ "scenario": "bakery", "courseId": "{{other.Id}}" }""";
        (await Server.Send("POST", "/api/markets", course.Key, body)).AssertProblem(
            HttpStatusCode.Forbidden,
            "its own course"
        );
    }

    [Fact]
    public async Task AStudentsKeyIsNoTeachersKey()
    {
        await using var course = await TaughtCourse.Open(Server);
        Assert.Equal(
            HttpStatusCode.Forbidden,
            (await Server.Send("GET", course.Path + "/gradebook", course.Ann.Key)).Status
        );
    }

    [Fact]
    public async Task ATeacherMayUseTheEditor()
    {
        await using var course = await TaughtCourse.Open(Server);
        Assert.Equal(3, (await Server.Do("POST", "/api/check", course.Key, TaughtCourse.Game())).Number("goodCount"));
        Assert.NotNull((await Server.Do("GET", "/api/examples/bakery", course.Key))["game"]);
    }

    [Fact]
    public async Task ACourseHasFiveGamesOpenAtMost()
    {
        await using var course = await TaughtCourse.Open(Server);
        var games = await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => course.Host()));
        var body = $$"""{ "scenario": "bakery", "courseId": "{{course.Id}}" }""";
        (await Server.Send("POST", "/api/markets", course.Key, body)).AssertProblem(
            HttpStatusCode.Conflict,
            "5 live games"
        );
        await games[0].Host("POST", "/end");
        await course.Host();
    }

    [Fact]
    public async Task ACoursesGameMustBeAGameOfBoundedLength()
    {
        await using var course = await TaughtCourse.Open(Server);
        Task<Answer> Open(string scenario) =>
            Server.Send(
                "POST",
                "/api/markets",
                course.Key,
                $$"""{ "scenario": {{scenario}}, "courseId": "{{course.Id}}" }"""
            );
        (await Open("\"demo\"")).AssertProblem(HttpStatusCode.BadRequest, "is none");
        (await Open(TaughtCourse.Game(days: 100_000))).AssertProblem(HttpStatusCode.BadRequest, "100,000 turns");
    }

    [Fact]
    public async Task ACourseKeySendsFourMegabytesAtMost()
    {
        await using var course = await TaughtCourse.Open(Server);
        var answer = await Server.Send("POST", "/api/check", course.Key, new string(' ', 5_000_000));
        answer.AssertProblem(HttpStatusCode.RequestEntityTooLarge, "4096 KB");
    }
}
