namespace AgdMarket.Grains;

/// <summary>Waiting for work whose failure is someone else's to handle.</summary>
internal static class Patience
{
    public static async Task Settled(this Task task) =>
        await task.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);

    /// <summary>Ends when the task does or the time is up. The task goes on.</summary>
    public static Task Within(this Task task, TimeSpan patience) => task.WaitAsync(patience).Settled();
}
