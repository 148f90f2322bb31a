using System.Net;
using System.Text.Json;

namespace AgdMarket.Tests.Courses;

/// <summary>Attempts, their dates and their marks.</summary>
public sealed class HomeworkTests(SuiteServer suite) : OnSuiteServer(suite)
{
    [Fact]
    public async Task SheGetsHerUnfinishedAttemptAgainPausedAndWithTheSameKey()
    {
        await using var course = await TaughtCourse.Open(Server);
        var assignment = await course.Assign();
        var seat = await course.Attempt(assignment, course.Ann);
        await course.Play(seat);
        Assert.Equal(seat, await course.Attempt(assignment, course.Ann));
        Assert.Equal("paused", (await Server.Do("GET", seat.Path)).Text("status"));
    }

    [Fact]
    public async Task TwoDevicesThatAskAtOnceShareOneAttempt()
    {
        await using var course = await TaughtCourse.Open(Server);
        var assignment = await course.Assign();
        var seats = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => course.Attempt(assignment, course.Ann)));
        Assert.Single(seats.Distinct());
    }

    [Fact]
    public async Task EachAttemptIsAVariationOfItsOwn()
    {
        await using var course = await TaughtCourse.Open(Server);
        var assignment = await course.Assign();
        var seats = await Task.WhenAll(course.Attempt(assignment, course.Ann), course.Attempt(assignment, course.Bob));
        var games = await Task.WhenAll(
            seats.Select(seat => Server.Do("GET", seat.Path + "/scenario.json", course.Key))
        );
        Assert.NotEqual(games[0]["buyers"]!.ToJsonString(), games[1]["buyers"]!.ToJsonString());
    }

    [Fact]
    public async Task TheBestAttemptCountsAndNoneIsLeftAfterTheLast()
    {
        await using var course = await TaughtCourse.Open(Server);
        var assignment = await course.Assign(attempts: 2);
        List<double> points = [];
        for (var attempt = 0; attempt < 2; attempt++)
        {
            var seat = await course.Attempt(assignment, course.Ann);
            await course.Play(seat);
            await Server.Do("POST", seat.Path + "/end", seat.SeatKey);
            points.Add(await course.PointsIn(seat));
        }

        (await course.TryAttempt(assignment, course.Ann)).AssertProblem(HttpStatusCode.Conflict, "no attempts left");
        var rows = await course.Gradebook();
        Assert.Equal(("1", points.Max()), (rows[0]["Stalls played"], rows[0].Number("Stalls points")));
        Assert.Equal(("0", ""), (rows[1]["Stalls played"], rows[1]["Stalls points"]));
    }

    [Fact]
    public async Task EndingAnAttemptEarlyEarnsNoMoreThanItStoodAt()
    {
        await using var course = await TaughtCourse.Open(Server);
        var seat = await course.Attempt(await course.Assign(), course.Ann);
        await course.Play(seat);
        var day = (await Server.Do("POST", seat.Path + "/pause", seat.SeatKey)).Number("day");
        var standing = await course.PointsIn(seat);
        await Server.Do("POST", seat.Path + "/end", seat.SeatKey);
        Assert.Equal(standing, await course.PointsIn(seat));
        Assert.InRange(standing, 0, 100 * day / 500);
    }

    [Fact]
    public async Task AtTheDeadlineARunningAttemptCountsAsItStands()
    {
        await using var course = await TaughtCourse.Open(Server);
        var assignment = await course.Assign(days: 5000);
        var seat = await course.Attempt(assignment, course.Ann);
        await course.Play(seat);
        await course.MoveDeadline(assignment, hours: -1);
        Assert.Equal("finished", (await Server.Do("GET", seat.Path)).Text("status"));
        Assert.Equal(await course.PointsIn(seat), (await course.Gradebook())[0].Number("Stalls points"));
    }

    [Fact]
    public async Task APausedAttemptCannotGoOnAfterTheDeadline()
    {
        await using var course = await TaughtCourse.Open(Server);
        var assignment = await course.Assign();
        var seat = await course.Attempt(assignment, course.Ann);
        await course.MoveDeadline(assignment, hours: -1);
        Assert.Equal(HttpStatusCode.Conflict, (await Server.Send("POST", seat.Path + "/resume", seat.SeatKey)).Status);
    }

    [Fact]
    public async Task APausedAttemptHasADebriefOnceItsDeadlineIsBroughtForward()
    {
        await using var course = await TaughtCourse.Open(Server);
        var assignment = await course.Assign(days: 5000);
        var seat = await course.Attempt(assignment, course.Ann);
        await course.Play(seat);
        await Server.Do("POST", seat.Path + "/pause", seat.SeatKey);
        await course.PageOf(course.Ann);
        await course.MoveDeadline(assignment, hours: -1);
        var debrief = await Server.Do("GET", $"{seat.Path}/debrief/{seat.PlayerId}");
        Assert.Equal(1, debrief["standing"]!.Number("pricesSet"));
    }

    [Fact]
    public async Task ANewLinkEndsTheOldSeatKeyOfAnAttemptThatAnExtensionRevives()
    {
        await using var course = await TaughtCourse.Open(Server);
        var assignment = await course.Assign();
        var seat = await course.Attempt(assignment, course.Ann);
        await course.MoveDeadline(assignment, hours: -1);
        await course.Teacher("POST", $"/students/{course.Ann.Number}/key");
        await course.MoveDeadline(assignment, hours: 1);
        Assert.Equal(HttpStatusCode.Forbidden, (await Server.Send("POST", seat.Path + "/end", seat.SeatKey)).Status);
    }

    [Fact]
    public async Task AnExtensionIsForOneStudent()
    {
        await using var course = await TaughtCourse.Open(Server);
        var assignment = await course.Assign(more: $"\"due\": \"{TaughtCourse.InHours(-1)}\"");
        var extension = JsonSerializer.Serialize(new { due = TaughtCourse.InHours(1), extraAttempts = 1 });
        await course.Teacher("PUT", $"/assignments/{assignment}/extensions/{course.Ann.Number}", extension);
        await course.Attempt(assignment, course.Ann);
        Assert.Equal(3, (await course.PageOf(course.Ann)).List("homework").Single().Number("attemptsLeft"));
        (await course.TryAttempt(assignment, course.Bob)).AssertProblem(HttpStatusCode.Conflict, "past its deadline");
    }

    [Fact]
    public async Task HomeworkCannotBeginBeforeItOpens()
    {
        await using var course = await TaughtCourse.Open(Server);
        var assignment = await course.Assign(
            more: $"\"opens\": \"{TaughtCourse.InHours(1)}\", \"due\": \"{TaughtCourse.InHours(2)}\""
        );
        (await course.TryAttempt(assignment, course.Ann)).AssertProblem(HttpStatusCode.Conflict, "not opened");
    }

    [Fact]
    public async Task ADateWithoutAnOffsetIsRefused()
    {
        await using var course = await TaughtCourse.Open(Server);
        const string Body = """{ "scenario": "bakery", "due": "2030-01-01T10:00:00" }""";
        (await Server.Send("POST", course.Path + "/assignments", course.Key, Body)).AssertProblem(
            HttpStatusCode.BadRequest,
            "offset"
        );
    }

    [Fact]
    public async Task ClosingHerLastConnectionPausesHerAttempt()
    {
        await using var course = await TaughtCourse.Open(Server);
        var seat = await course.Attempt(await course.Assign(days: 5000), course.Ann);
        await using (var hub = await HubClient.Connect(Server))
        {
            await hub.Follow(seat.MarketId, seat.SeatKey);
            await course.Play(seat);
        }

        var paused = await Server.Until(seat.MarketId, frame => frame.Text("status") == "paused");
        Assert.Equal(1, paused["game"]!.Number("present"));
    }

    [Fact]
    public async Task HomeworkHasNoHintsAndNoWayToAFreshSeat()
    {
        await using var course = await TaughtCourse.Open(Server);
        var seat = await course.Attempt(await course.Assign(), course.Ann);
        (await Server.Send("PUT", seat.Path + "/hints", seat.SeatKey, """{ "hints": true }""")).AssertProblem(
            HttpStatusCode.Conflict,
            "no hints"
        );
        (await Server.Send("DELETE", seat.Path + "/seat", seat.SeatKey)).AssertProblem(
            HttpStatusCode.Conflict,
            "cannot be left"
        );
    }

    [Fact]
    public async Task DeletingARunningAttemptKeepsItsMarkAndUsesItUp()
    {
        await using var course = await TaughtCourse.Open(Server);
        var assignment = await course.Assign(attempts: 1);
        var seat = await course.Attempt(assignment, course.Ann);
        await course.Play(seat);
        await Server.Do("DELETE", seat.Path, course.Key);
        Assert.Equal("1", (await course.Gradebook())[0]["Stalls played"]);
        Assert.Equal(HttpStatusCode.Conflict, (await course.TryAttempt(assignment, course.Ann)).Status);
    }

    [Fact]
    public async Task ErasingAnAssignmentErasesItsAttemptsAndItsColumn()
    {
        await using var course = await TaughtCourse.Open(Server);
        var assignment = await course.Assign();
        var seat = await course.Attempt(assignment, course.Ann);
        await course.Teacher("DELETE", $"/assignments/{assignment}");
        Assert.Equal(["studentId", "name", "Email"], (await course.Gradebook())[0].Keys);
        Assert.Equal(HttpStatusCode.NotFound, (await Server.Send("GET", seat.Path)).Status);
    }
}
