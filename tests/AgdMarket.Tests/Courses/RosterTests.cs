using System.Net;

namespace AgdMarket.Tests.Courses;

/// <summary>A course's students and their keys.</summary>
public sealed class RosterTests(SuiteServer suite) : OnSuiteServer(suite)
{
    [Fact]
    public async Task ANewUploadAddsAndRenamesAndDropsNobody()
    {
        await using var course = await TaughtCourse.Open(Server);
        var answer = await course.Teacher("PUT", "/roster", "Student ID,Name\n00123,Ann Ray\n00789,Cy\n");
        var students = answer.List("students");
        Assert.Equal(["Ann Ray", "=Bob", "Cy"], students.Select(student => student.Text("name")));
        Assert.Equal([false, false, true], students.Select(student => student["studentKey"] is not null));
        Assert.Equal(
            ("00123", "00456"),
            ((string)answer.List("renamed").Single()!, (string)answer.List("missing").Single()!)
        );
        Assert.Equal("Ann Ray", (await course.PageOf(course.Ann)).Text("name"));
    }

    [Fact]
    public async Task ALaterListIsMatchedByTheColumnThatHasTheKnownIds()
    {
        await using var course = await TaughtCourse.Open(Server);
        var answer = await course.Teacher(
            "PUT",
            "/roster",
            "Student ID,Username,Name\n91,00123,Ann Lee\n92,00456,Bob\n"
        );
        Assert.Equal(0, answer.Number("added"));
    }

    [Fact]
    public async Task APreviewStoresNothing()
    {
        await using var course = await TaughtCourse.Open(Server);
        Assert.Equal(1, (await course.Teacher("PUT", "/roster?preview=true", "id,name\n9,Cy\n")).Number("added"));
        Assert.Equal(2, (await course.Gradebook()).Count);
    }

    [Fact]
    public async Task IdsThatHaveLostTheirZerosAreWarnedOf()
    {
        await using var course = await TaughtCourse.Open(Server);
        var notes = (await course.Teacher("PUT", "/roster", "id,name\n123,Ann Lee\n")).List("notes");
        Assert.Contains(notes, note => ((string)note!).Contains("leading zeros"));
    }

    [Fact]
    public async Task TheGradebookKeepsIdsAsTheyAreAndNamesAsText()
    {
        await using var course = await TaughtCourse.Open(Server);
        await course.Teacher("PUT", "/roster", "id,name\n-07,Cy\n=1+1,Di\n");
        var rows = await course.Gradebook();
        Assert.Equal(["00123", "00456", "-07", "'=1+1"], rows.Select(row => row["studentId"]));
        Assert.Equal(("'=Bob", "bob@example.edu"), (rows[1]["name"], rows[1]["Email"]));
    }

    [Fact]
    public async Task TheTeacherCanFetchHerLinksAgain()
    {
        await using var course = await TaughtCourse.Open(Server);
        var links = await Server.Send(
            "GET",
            course.Path + "/links.csv?address=https://market.example.edu/x",
            course.Key
        );
        Assert.Equal($"https://market.example.edu/student#key={course.Ann.Key}", Csv.Rows(links.Text)[0]["link"]);
    }

    [Fact]
    public async Task AnotherKeyCannotReadTheLinksThatTheTeacherIssued()
    {
        await using var course = await TaughtCourse.Open(Server);
        var students = await Server.Do("GET", course.Path + "/roster", Server.AdminKey);
        Assert.Equal([null, null], students.AsArray().Select(student => student!["studentKey"]));
    }

    [Fact]
    public async Task ANewLinkShutsOutTheOldOneAndItsSeats()
    {
        await using var course = await TaughtCourse.Open(Server);
        var assignment = await course.Assign();
        var seat = await course.Attempt(assignment, course.Ann);
        var renewed = TaughtCourse.PupilOf(await course.Teacher("POST", $"/students/{course.Ann.Number}/key"));

        (await course.TryAttempt(assignment, course.Ann)).AssertProblem(HttpStatusCode.Forbidden, "replaced");
        Assert.Equal(HttpStatusCode.Forbidden, (await Server.Send("GET", seat.Path, seat.SeatKey)).Status);
        Assert.Equal(seat.MarketId, (await course.Attempt(assignment, renewed)).MarketId);
    }

    [Fact]
    public async Task ANewCourseKeyLeavesTheStudentsLinksWorking()
    {
        await using var course = await TaughtCourse.Open(Server);
        var renewed = course with { Key = (await course.Teacher("POST", "/key")).Text("courseKey") };
        Assert.Equal(HttpStatusCode.Forbidden, (await Server.Send("GET", course.Path, course.Key)).Status);
        Assert.Equal(2, (await renewed.Gradebook()).Count);
        Assert.Equal("Ann Lee", (await course.PageOf(course.Ann)).Text("name"));
    }

    [Fact]
    public async Task ErasingAStudentErasesHerAttemptsMarksAndNickname()
    {
        await using var course = await TaughtCourse.Open(Server);
        var attempt = await course.Attempt(await course.Assign(), course.Ann);
        var first = await course.Host();
        await course.Play(await course.Join(first, course.Ann, "Unusual"), first.HostKey);
        var second = await first.Again();

        await course.Teacher("DELETE", $"/students/{course.Ann.Number}");
        Assert.Equal("00456", Assert.Single(await course.Gradebook())["studentId"]);
        Assert.Equal(HttpStatusCode.NotFound, (await Server.Send("GET", attempt.Path)).Status);
        foreach (var path in (string[])[first.Path + "/results.csv", second.Path + "/lesson.csv", second.Path])
        {
            Assert.DoesNotContain("Unusual", (await Server.Send("GET", path, course.Key)).Text);
        }
    }

    [Fact]
    public async Task ErasingACourseErasesItsMarkets()
    {
        await using var course = await TaughtCourse.Open(Server);
        var attempt = await course.Attempt(await course.Assign(), course.Ann);
        var game = await course.Host();
        await course.Teacher("DELETE", "");
        foreach (var path in (string[])[attempt.Path, game.Path, course.Path])
        {
            Assert.Equal(HttpStatusCode.NotFound, (await Server.Send("GET", path, Server.AdminKey)).Status);
        }
    }
}
