using System.Text.Json;
using System.Text.Json.Nodes;
using AgdMarket.Tests.Games;

namespace AgdMarket.Tests.Courses;

internal sealed record Pupil(int Number, string StudentId, string Key);

/// <summary>A course on a real server, with two students. It is erased afterwards.</summary>
internal sealed record TaughtCourse(ServerProcess Server, string Id, string Key) : IAsyncDisposable
{
    public const string TwoStudents =
        "Student ID,Name,Email\n00123,Ann Lee,ann@example.edu\n00456,=Bob,bob@example.edu\n";

    public string Path => $"/api/courses/{Id}";

    public Pupil Ann { get; private set; } = null!;

    public Pupil Bob { get; private set; } = null!;

    public static async Task<TaughtCourse> Open(ServerProcess server)
    {
        var made = await server.Do("POST", "/api/courses", server.AdminKey, """{ "name": "Micro" }""");
        var course = new TaughtCourse(server, made.Text("id"), made.Text("courseKey"));
        var students = (await course.Teacher("PUT", "/roster", TwoStudents)).List("students");
        course.Ann = PupilOf(students[0]);
        course.Bob = PupilOf(students[1]);
        return course;
    }

    public static Pupil PupilOf(JsonNode student) =>
        new((int)student.Number("number"), student.Text("studentId"), student.Text("studentKey"));

    public static string InHours(double hours) => DateTimeOffset.UtcNow.AddHours(hours).ToString("O");

    /// <summary>A small game of so many days.</summary>
    public static string Game(double days = 500) =>
        Scenarios.SmallJson($$""" "name": "Stalls", "game": {}, "days": {{days}}, "daysPerSecond": 20, """);

    public Task<JsonNode> Teacher(string method, string route, string? body = null) =>
        Server.Do(method, Path + route, Key, body);

    public async Task<string> Assign(double days = 500, int attempts = 3, string? more = null)
    {
        var terms = more ?? $"\"due\": \"{InHours(1)}\"";
        var body = $$"""{ "scenario": {{Game(days)}}, "attempts": {{attempts}}, {{terms}} }""";
        return (await Teacher("POST", "/assignments", body)).Text("id");
    }

    public Task MoveDeadline(string assignment, double hours, int attempts = 3) =>
        Teacher("PUT", $"/assignments/{assignment}", JsonSerializer.Serialize(new { due = InHours(hours), attempts }));

    public Task<Answer> TryAttempt(string assignment, Pupil student) =>
        Server.Send("POST", $"{Path}/assignments/{assignment}/attempts", student.Key);

    public async Task<SeatHeld> Attempt(string assignment, Pupil student) =>
        SeatHeld.From(await Server.Do("POST", $"{Path}/assignments/{assignment}/attempts", student.Key));

    public async Task<HostedGame> Host(string? game = null)
    {
        var body = $$"""{ "scenario": {{game ?? Game()}}, "paused": true, "courseId": "{{Id}}" }""";
        var created = await Server.Do("POST", "/api/markets", Key, body);
        return new HostedGame(Server, created.Text("id"), Key, created.Text("joinCode"));
    }

    public Task<Answer> TryJoin(HostedGame game, string? key, string? name = null) =>
        Server.Send("POST", "/api/join", key, JsonSerializer.Serialize(new { joinCode = game.JoinCode, name }));

    public async Task<SeatHeld> Join(HostedGame game, Pupil student, string? name = null)
    {
        var answer = await TryJoin(game, student.Key, name);
        Assert.True(answer.IsSuccess, answer.Text);
        return SeatHeld.From(answer.Json);
    }

    /// <summary>Sets a price, and waits for a few more days.</summary>
    public async Task Play(SeatHeld seat, string? hostKey = null)
    {
        var day = await ResumeAndPrice(seat, hostKey);
        await Server.Until(seat.MarketId, later => later.Number("day") > day + 4);
    }

    /// <summary>Resumes her market and moves her price towards demand. Returns the day on which it resumed.</summary>
    public async Task<double> ResumeAndPrice(SeatHeld seat, string? hostKey = null)
    {
        var frame = await Server.Do("POST", seat.Path + "/resume", hostKey ?? seat.SeatKey);
        var you = (await Server.Do("GET", seat.Path, seat.SeatKey))["you"]!;
        var price = Math.Clamp(
            frame.Good(seat.Good).Number("price") * (1 + you.Number("signal")),
            you.Number("minPrice"),
            you.Number("maxPrice")
        );
        await Server.Do("PUT", seat.Path + "/price", seat.SeatKey, JsonSerializer.Serialize(new { price }));
        return frame.Number("day");
    }

    /// <summary>Her points as her market has them.</summary>
    public async Task<double> PointsIn(SeatHeld seat) =>
        (await Server.Do("GET", seat.Path + "/players", Key))
            .AsArray()
            .Single(row => row!.Text("playerId") == seat.PlayerId)!
            .Number("points");

    public Task<JsonNode> PageOf(Pupil student) => Server.Do("GET", Path + "/me", student.Key);

    public async Task<List<Dictionary<string, string>>> Gradebook()
    {
        var answer = await Server.Send("GET", Path + "/gradebook.csv", Key);
        Assert.True(answer.IsSuccess, answer.Text);
        return Csv.Rows(answer.Text);
    }

    public async ValueTask DisposeAsync() => await Server.Send("DELETE", Path, Server.AdminKey);
}
