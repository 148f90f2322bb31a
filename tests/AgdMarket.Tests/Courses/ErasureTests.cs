using AgdMarket.Tests.Games;

namespace AgdMarket.Tests.Courses;

/// <summary>What is in the database of a course that has been taught, and what erasing leaves there.</summary>
public sealed class ErasureTests(SuiteServer suite) : OnSuiteServer(suite)
{
    private readonly string _folder = suite.DataFolder;

    /// <summary>Other tests use the same server, so this student is like none of theirs.</summary>
    private readonly string _mark = Guid.NewGuid().ToString("N")[..12];

    private string[] HerDetails => [$"007{_mark}", $"Zoe Z{_mark}", $"z{_mark}@example.edu"];

    private string HerNickname => $"N{_mark}";

    [Fact]
    public async Task NoKeyIsStoredInTheClear()
    {
        await using var course = await TaughtCourse.Open(Server);
        var (student, seats) = await Teach(course);
        Assert.True(await Sqlite.FilesHold(_folder, HerDetails[1]));
        foreach (var key in (string[])[course.Key, student.Key, .. seats.Select(seat => seat.SeatKey)])
        {
            Assert.False(await Sqlite.FilesHold(_folder, key[^20..]));
        }
    }

    [Fact]
    public async Task AnErasedStudentIsInNoRecordAndHerDetailsAreInNoFile()
    {
        await using var course = await TaughtCourse.Open(Server);
        var (student, seats) = await Teach(course);
        Assert.NotEqual(0, RecordsThatMention(HerNickname));
        await course.Teacher("DELETE", $"/students/{student.Number}");
        Assert.Equal(0, RecordsThatMention(_mark));
        Assert.Equal(0, RecordsThatMention(seats[0].MarketId));
        await AssertHerDetailsAreInNoFile();
    }

    [Fact]
    public async Task AnErasedCourseLeavesNoRecordAndItsRosterIsInNoFile()
    {
        var course = await TaughtCourse.Open(Server);
        var (_, seats) = await Teach(course);
        string[] traces = [course.Id, _mark, .. seats.Select(seat => seat.MarketId)];
        Assert.All(traces, trace => Assert.NotEqual(0, RecordsThatMention(trace)));
        await course.Teacher("DELETE", "");
        Assert.All(traces, trace => Assert.Equal(0, RecordsThatMention(trace)));
        await AssertHerDetailsAreInNoFile();
    }

    [Fact]
    public async Task ErasingAStudentLeavesHerClassmatesMarkAsItWas()
    {
        await using var course = await TaughtCourse.Open(Server);
        var game = await course.Host();
        var seats = await Task.WhenAll(course.Join(game, course.Ann), course.Join(game, course.Bob));
        await Task.WhenAll(seats.Select(seat => course.Play(seat, course.Key)));
        await game.Host("POST", "/end");
        var points = await course.PointsIn(seats[1]);
        await course.Teacher("DELETE", $"/students/{course.Ann.Number}");
        Assert.Equal(points, await course.PointsIn(seats[1]));
        Assert.Equal(points, Assert.Single(await course.Gradebook()).Number("Stalls points"));
    }

    /// <summary>She has an attempt, a seat in a finished game, and one in its next round.</summary>
    private async Task<(Pupil Student, SeatHeld[] Seats)> Teach(TaughtCourse course)
    {
        var roster = await course.Teacher("PUT", "/roster", $"Student ID,Name,Email\n{string.Join(',', HerDetails)}\n");
        var student = TaughtCourse.PupilOf(roster.List("students")[^1]);
        var game = await course.Host();
        var seat = await course.Join(game, student, HerNickname);
        var attempt = await course.Attempt(await course.Assign(), student);
        await Task.WhenAll(course.Play(seat, course.Key), course.Play(attempt));
        return (student, [attempt, seat, await course.Join(await game.Again(), student)]);
    }

    private async Task AssertHerDetailsAreInNoFile()
    {
        foreach (var detail in HerDetails)
        {
            Assert.False(await Sqlite.FilesHold(_folder, detail), detail);
        }
    }

    private long RecordsThatMention(string text) =>
        Sqlite.Query<long>(
            Path.Combine(_folder, Sqlite.FileName),
            $"SELECT count(*) FROM records WHERE instr(grain || name || CAST(data AS TEXT), '{text}')"
        );
}
