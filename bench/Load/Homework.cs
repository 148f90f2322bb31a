using System.Text.Json.Nodes;

namespace AgdMarket.Load;

/// <summary>A large course on the evening before a deadline.</summary>
internal static class Homework
{
    /// <summary>A market leaves memory a minute after it was last asked for.</summary>
    private const int SettlingSeconds = 90;

    public static async Task OnOneServer(Trial trial) => await Play(trial, await trial.StartServer());

    public static async Task OnTwoNodes(Trial trial)
    {
        var redis = trial.Own(new RedisServer());
        await redis.UntilListening();
        await Play(trial, await trial.StartServer(redis), await trial.StartServer(redis));
    }

    /// <summary>
    /// Compares, over the same seconds, a server on which every student has a finished or paused attempt with one that
    /// has no course. Their demos are paused, or their cost would hide the attempts'.
    /// </summary>
    public static async Task Stopped(Trial trial)
    {
        var idle = await trial.StartServer();
        var used = await trial.StartServer();
        foreach (var server in (ServerUnderLoad[])[idle, used])
        {
            await server.Call(HttpMethod.Post, $"/markets/{await server.DemoId()}/pause");
        }

        var course = await Course.Open(trial.Students, used);
        await course.LeaveStoppedAttempts(trial, firstStudent: 0);
        await trial.WarmUp(SettlingSeconds);

        async Task Observe(ServerUnderLoad server, string name)
        {
            var before = server.ProcessorSeconds;
            await Task.Delay(trial.Time);
            trial.Note($"{name}, cores", (server.ProcessorSeconds - before) / trial.Time.TotalSeconds, decimals: 3);
            trial.Note($"{name}, memory, MB", server.Megabytes);
            trial.Note($"{name}, data, MB", server.DataMegabytes);
        }

        await Task.WhenAll(Observe(idle, "The idle server"), Observe(used, "The course's server"));
    }

    private static async Task Play(Trial trial, params ServerUnderLoad[] servers)
    {
        var course = await Course.Open(trial.Students, servers);
        await course.LeaveStoppedAttempts(trial, firstStudent: trial.Playing);

        var arrivals = trial.WarmUpTime((int)Course.GameLength.TotalSeconds);
        Console.WriteLine($"The players arrive over {arrivals.TotalSeconds} s.");
        var evening = trial.Own(new Evening(course, trial.Playing));
        evening.Start(arrivals);
        await Task.Delay(arrivals);

        var tally = evening.Tally = new EveningTally();
        var before = evening.Running.ToDictionary(attempt => attempt, attempt => attempt.Frames);
        await trial.Observe(trial.Time);
        evening.Tally = new EveningTally();
        var running = evening.Running;
        var rates = running
            .Where(before.ContainsKey)
            .Select(attempt => (attempt.Frames - before[attempt]) / trial.Time.TotalSeconds)
            .DefaultIfEmpty(double.NaN)
            .ToList();
        trial.Note("Playing at the end", running.Count(attempt => attempt.IsConnected));
        trial.Note("Frames a second, mean", rates.Average(), decimals: 2);
        trial.Note("Frames a second, fewest", rates.Min(), decimals: 2);
        await NotePunctuality(trial, running);

        await evening.Stop();
        tally.Report(trial);
        var rows = (await course.Gradebook())["students"]!.AsArray();
        trial.Note("Students without a mark", rows.Count(row => row!["marks"]![0]!["points"] is null));
    }

    private static async Task NotePunctuality(Trial trial, Attempt[] running)
    {
        List<JsonNode> frames = [];
        foreach (var attempt in running)
        {
            frames.Add(await attempt.Look());
        }

        var late = frames.Select(frame => 1000 * (double)frame["timing"]!["secondsLate"]!).Order().ToList();
        trial.Note("Markets that said lagging", frames.Count(frame => (bool)frame["lagging"]!));
        trial.Note("Turns late, p99 ms, in the median market", late[late.Count / 2]);
        trial.Note("Turns late, p99 ms, in the worst", late[^1]);
    }
}
