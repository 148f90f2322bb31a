using System.Collections.Concurrent;
using System.Diagnostics;

namespace AgdMarket.Load;

/// <summary>Collects how long something took, from any thread.</summary>
internal sealed class Durations
{
    private readonly ConcurrentQueue<double> _milliseconds = [];

    public int Count => _milliseconds.Count;

    public void AddSince(long timestamp) =>
        _milliseconds.Enqueue(Stopwatch.GetElapsedTime(timestamp).TotalMilliseconds);

    /// <summary>A request that fails is not counted.</summary>
    public async Task Time(Func<Task> request)
    {
        var sent = Stopwatch.GetTimestamp();
        await request();
        AddSince(sent);
    }

    public void Report(Trial trial, string name)
    {
        var sorted = _milliseconds.Order().DefaultIfEmpty(double.NaN).ToArray();
        trial.Note($"{name}, median ms", sorted[sorted.Length / 2]);
        trial.Note($"{name}, p99 ms", sorted[(int)Math.Ceiling(0.99 * (sorted.Length - 1))]);
    }
}
