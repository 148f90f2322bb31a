using AgdMarket.Tests.Courses;
using AgdMarket.Tests.Games;

namespace AgdMarket.Tests.Faults;

/// <summary>A mark as the gradebook has it after a kill, and as its market has it.</summary>
internal sealed record KeptMark(string Column, double? InGradebook, double InMarket);

/// <summary>What a kill left of one round.</summary>
/// <param name="Marks">Those of every attempt, and of every seat in the live game.</param>
/// <param name="Begun">The market of each student's attempt.</param>
/// <param name="Listed">The markets of all the attempts that students' pages list.</param>
internal sealed record KeptRound(KeptMark[] Marks, string[] Begun, string[] Listed);

/// <summary>
/// A course whose attempts and live game all end within a second, for a server to be killed meanwhile.
/// </summary>
internal sealed class EndingCourse(TaughtCourse course, Pupil[] students)
{
    private const int StudentCount = 4;

    private int _round;
    private SeatHeld[] _attempts = [];
    private SeatHeld[] _seats = [];

    private string Homework => $"Homework {_round}";

    private string Game => $"Game {_round}";

    public static async Task<EndingCourse> Open(ServerProcess server)
    {
        var course = await TaughtCourse.Open(server);
        var more = Enumerable.Range(3, StudentCount - 2).Select(number => $"00{number},Student {number}\n");
        await course.Teacher("PUT", "/roster", "Student ID,Name\n" + string.Concat(more));
        var listed = (await course.Teacher("GET", "/roster")).AsArray();
        return new EndingCourse(course, [.. listed.Select(student => TaughtCourse.PupilOf(student!))]);
    }

    /// <summary>Everybody sets a price in a new attempt, and two do in a new live game. These run slowly.</summary>
    public async Task BeginRound()
    {
        _round++;
        var assignment = await course.Teacher(
            "POST",
            "/assignments",
            $$"""{ "scenario": {{SlowGame(Homework)}}, "due": "{{TaughtCourse.InHours(1)}}" }"""
        );
        var game = await course.Host(SlowGame(Game));
        _attempts = await Task.WhenAll(students.Select(student => course.Attempt(assignment.Text("id"), student)));
        _seats = await Task.WhenAll(students.Take(2).Select(student => course.Join(game, student)));
        await Task.WhenAll(_attempts.Concat(_seats).Select(seat => course.ResumeAndPrice(seat, course.Key)));
    }

    /// <summary>
    /// Lets every market run out or be ended, and kills the server as soon as some number of them have finished. The
    /// round is the seed of those choices.
    /// </summary>
    public async Task KillAroundTheEnd(Func<Task> kill)
    {
        var random = new Random(_round);
        var ending = _attempts.Append(_seats[0]).Select(seat => End(seat, endsEarly: random.Next(3) == 0)).ToList();
        for (var count = random.Next(1, ending.Count + 1); count > 0; count--)
        {
            var first = await Task.WhenAny(ending);
            await first;
            ending.Remove(first);
        }

        await kill();
        await Task.WhenAll(ending).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public async Task<KeptRound> ReadRound(ServerProcess restarted)
    {
        course = course with { Server = restarted };

        // The gradebook is read before any attempt, because a look at one would make it report.
        var homeworkMarks = await MarksIn(Homework, _attempts);
        await restarted.Send("POST", _seats[0].Path + "/end", course.Key);
        var gameMarks = await MarksIn(Game, _seats);
        var pages = await Task.WhenAll(students.Select(course.PageOf));
        var listed = pages
            .SelectMany(page => page.List("homework"))
            .Where(homework => homework.Text("title") == Homework)
            .SelectMany(homework => homework.List("attempts"));
        return new KeptRound(
            [.. homeworkMarks, .. gameMarks],
            [.. _attempts.Select(seat => seat.MarketId)],
            [.. listed.Select(attempt => attempt.Text("marketId"))]
        );
    }

    public async Task<string[]> ColumnsOfPoints() =>
        [.. (await course.Gradebook())[0].Keys.Where(column => column.EndsWith(" points", StringComparison.Ordinal))];

    private static string SlowGame(string name) =>
        Scenarios.SmallJson($$""" "name": "{{name}}", "game": {}, "days": 40, "daysPerSecond": 0.1, """);

    private async Task End(SeatHeld seat, bool endsEarly)
    {
        var server = course.Server;
        await server.Do("PUT", seat.Path + "/speed", course.Key, """{ "daysPerSecond": 100 }""");
        if (endsEarly)
        {
            await server.Until(seat.MarketId, frame => frame.Number("day") > 10);
            await server.Send("POST", seat.Path + "/end", course.Key);
        }

        await server.Until(seat.MarketId, frame => frame.Text("status") == "finished");
    }

    private async Task<KeptMark[]> MarksIn(string column, SeatHeld[] seats)
    {
        var rows = await course.Gradebook();
        async Task<KeptMark> MarkOf(SeatHeld seat, Dictionary<string, string> row) =>
            new(
                column,
                row[$"{column} points"] == "" ? null : row.Number($"{column} points"),
                await course.PointsIn(seat)
            );
        return await Task.WhenAll(seats.Zip(rows, MarkOf));
    }
}
