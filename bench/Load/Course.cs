using System.Diagnostics;
using System.Text.Json.Nodes;

namespace AgdMarket.Load;

/// <summary>A course with one assignment. Its students are known by their place in the roster.</summary>
internal sealed class Course(
    string id,
    string key,
    string assignmentId,
    string[] studentKeys,
    ServerUnderLoad[] servers
)
{
    /// <summary>The length of the assignment's game, at a day a second.</summary>
    public static TimeSpan GameLength { get; } = TimeSpan.FromSeconds(180);

    public int Students => studentKeys.Length;

    public static async Task<Course> Open(int students, params ServerUnderLoad[] servers)
    {
        var server = servers[0];
        var course = await server.Call(HttpMethod.Post, "/courses", new { name = "Prices and markets" });
        var id = (string)course["id"]!;
        var key = (string)course["courseKey"]!;

        var rows = Enumerable.Range(0, students).Select(index => $"{index:0000000},Student {index}\n");
        using var list = new StringContent(string.Concat(rows.Prepend("id,name\n")));
        var roster = await server.Call(HttpMethod.Put, $"/courses/{id}/roster?file=roster.csv", list, key);
        string[] studentKeys = [.. roster["students"]!.AsArray().Select(student => (string)student!["studentKey"]!)];

        var terms = new
        {
            scenario = "corner-bakery",
            due = DateTimeOffset.UtcNow.AddHours(3),
            attempts = 10,
        };
        var assignment = await server.Call(HttpMethod.Post, $"/courses/{id}/assignments", terms, key);
        return new Course(id, key, (string)assignment["id"]!, studentKeys, servers);
    }

    public Task<JsonNode> PageOf(int student) =>
        ServerOf(student).Call(HttpMethod.Get, $"/courses/{id}/me", key: studentKeys[student]);

    public Task<JsonNode> Gradebook() => servers[0].Call(HttpMethod.Get, $"/courses/{id}/gradebook", key: key);

    public async Task<Attempt> NewAttempt(int student)
    {
        var server = ServerOf(student);
        var path = $"/courses/{id}/assignments/{assignmentId}/attempts";
        return new Attempt(server, await server.Call(HttpMethod.Post, path, key: studentKeys[student]));
    }

    /// <summary>
    /// Has each student from the given one on set a price. Two in three then end the game, and one pauses it.
    /// </summary>
    public async Task LeaveStoppedAttempts(Trial trial, int firstStudent)
    {
        var clock = Stopwatch.StartNew();
        var few = new ParallelOptions { MaxDegreeOfParallelism = 12 };
        await Parallel.ForAsync(firstStudent, Students, few, async (student, _) =>
        {
            await using var attempt = await NewAttempt(student);
            await attempt.Resume();
            await attempt.SetPrice();
            await (student % 3 == 0 ? attempt.Pause() : attempt.End());
        });
        trial.Note("Attempts finished or paused beforehand", Students - firstStudent);
        trial.Note("Making those took, s", clock.Elapsed.TotalSeconds);
    }

    private ServerUnderLoad ServerOf(int student) => servers[student % servers.Length];
}
