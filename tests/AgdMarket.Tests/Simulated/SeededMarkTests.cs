using AgdMarket.Core.Actors;
using AgdMarket.Core.Frames;

namespace AgdMarket.Tests.Simulated;

/// <summary>A student plays under seeded faults. Afterwards the gradebook has the market's own mark, once.</summary>
public class SeededMarkTests
{
    [Fact]
    public void AnAttemptsStoredMarkEndsEqualToItsMarkets() => ForEachSeed(PlayHomework);

    [Fact]
    public void ALiveGamesStoredMarkEndsEqualToItsMarkets() => ForEachSeed(PlayLiveGame);

    private static void ForEachSeed(Func<SimulatedMarket, SimulatedCourse, Task> run)
    {
        List<string> failures = [];
        foreach (var seed in FaultSeeds.Asked(usual: 100))
        {
            var failure = Record.Exception(() =>
                SimulatedMarket.Test(market => run(market, new SimulatedCourse(market)), seed)
            );
            if (failure is not null)
            {
                failures.Add($"Seed {seed}: {failure.Message}");
            }
        }

        Assert.True(failures.Count == 0, $"{failures.Count} seeds failed:\n{string.Join('\n', failures.Take(10))}");
    }

    private static async Task PlayHomework(SimulatedMarket market, SimulatedCourse course)
    {
        var random = market.World.Random;
        await course.OpenAttempt(dueIn: random.Pick(8, 15, 1000), days: random.Pick(6, 12, 500));
        await ActUnderFaults(
            market,
            course,
            () => course.MoveDeadline(dueIn: random.Pick(2, 1000)),
            () => course.AskMarket(requests => requests.PauseHomework())
        );

        // The gradebook is read first, because a look at the market would make it report.
        await market.Insist(course.ReadGradebook);
        await market.Wait(100);
        var mark = await market.Insist(course.ReadGradebook);
        var attempt = await course.StoredAttempt();
        Assert.False(attempt.MayHaveRun);
        Assert.Equal(await market.Insist(course.MarketsMark), mark);
        Assert.Equal((await market.Look()).Day, attempt.Day);
    }

    private static async Task PlayLiveGame(SimulatedMarket market, SimulatedCourse course)
    {
        await course.OpenLiveGame(days: market.World.Random.Pick(6, 12));
        await ActUnderFaults(market, course);
        await market.Ask(actor => actor.Resume()).IgnoringFailure();
        await market.Until(frame => frame.Status == MarketStatus.Finished);
        var mark = await market.Insist(course.ReadGradebook);
        Assert.Equal(await market.Insist(course.MarketsMark), mark);
    }

    /// <summary>Requests overlap, and any may fail. It ends when the faults and their effects are over.</summary>
    private static async Task ActUnderFaults(SimulatedMarket market, SimulatedCourse course, params Func<Task>[] more)
    {
        var world = market.World;
        var random = world.Random;
        Func<Task>[] requests =
        [
            .. Enumerable.Repeat<Func<Task>>(() => market.Ask(actor => actor.Resume()), 3),
            .. Enumerable.Repeat<Func<Task>>(() => course.SetPrice(random.Between(1, 1.8)), 4),
            () => market.Ask(actor => random.Between(0, 1) < 0.2 ? actor.End() : actor.Pause()),
            course.ReadGradebook,
            .. more,
        ];
        await course.Play();
        world.CallTimeoutSeconds = random.Pick(2, 4, 30);
        world.StorageTimeoutSeconds = random.Pick(0.5, 1, 5);
        world.Faults = FaultPlan.Draw(random);
        List<Task> asked = [];
        for (var count = random.Count(5, 30); count > 0; count--)
        {
            asked.Add(DespiteFaults(random.Pick(requests)));
            await market.Wait(random.Between(0, random.Pick(0.01, 1)));
        }

        world.Faults = FaultPlan.None;
        await Task.WhenAll(asked);
        await market.Wait(Math.Max(world.LastTroubleSeconds - market.User.Seconds, 0) + world.CallTimeoutSeconds);
        world.CallTimeoutSeconds = 30;
    }

    private static async Task DespiteFaults(Func<Task> request)
    {
        try
        {
            await request();
        }
        catch (Exception error) when (World.IsCausedByAFault(error))
        {
            // She is told that it failed, and may ask again.
        }
    }
}
