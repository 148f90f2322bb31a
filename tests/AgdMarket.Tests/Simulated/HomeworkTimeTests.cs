using AgdMarket.Core.Actors;
using AgdMarket.Core.Frames;

namespace AgdMarket.Tests.Simulated;

/// <summary>How an attempt pauses, meets its deadline, rests and reports its mark, in virtual time.</summary>
public class HomeworkTimeTests
{
    [Fact]
    public void SilencePausesHomework() =>
        SimulatedCourse.Test(
            async (market, course) =>
            {
                await course.OpenAttempt();
                await course.Play();
                await market.Wait(50);
                var frame = await market.Look();
                Assert.Equal(MarketStatus.Paused, frame.Status);
                Assert.InRange(frame.Day, 30, 31);
                Assert.Equal(frame.Day, (await course.StoredAttempt()).Day);
            }
        );

    [Theory]
    [InlineData(true), InlineData(false)]
    public void AnAttemptFinishesAtItsDeadlineAndCountsAsItStands(bool isRunning) =>
        SimulatedCourse.Test(
            async (market, course) =>
            {
                await course.OpenAttempt(dueIn: 10);
                await course.Play();
                await market.Ask(actor => isRunning ? Task.CompletedTask : actor.Pause());
                await market.Wait(10);
                var attempt = await course.StoredAttempt();
                Assert.True(attempt.IsFinal);
                Assert.Equal(isRunning ? 10 : 3, attempt.Day, tolerance: 0.5);
                Assert.True(attempt.Mark!.Points > 0);
                Assert.Equal(await course.MarketsMark(), await course.ReadGradebook());
            }
        );

    [Fact]
    public void NoDayIsPlayedPastTheDeadlineWhileTheCourseDoesNotAnswer() =>
        SimulatedCourse.Test(
            async (market, course) =>
            {
                await course.OpenAttempt(dueIn: 10);
                await course.Play();
                market.Cluster.Unreachable.Add(SimulatedCourse.ActorName);
                await market.Wait(25);
                market.Cluster.Unreachable.Clear();
                Assert.Equal(10, (await market.UntilFinished()).Day, tolerance: 0.5);
            }
        );

    [Fact]
    public void APausedAttemptOutlastsItsOldDeadlineOnceThatIsPutOff() =>
        SimulatedCourse.Test(
            async (market, course) =>
            {
                await PlayAndPause(market, course, dueIn: 10);
                await course.MoveDeadline(dueIn: 100);
                await market.Wait(20);
                await course.Play();
                Assert.Equal(MarketStatus.Running, (await market.Look()).Status);
            }
        );

    [Fact]
    public void AWatchedPausedAttemptFinishesWhenItsDeadlineIsBroughtForward() =>
        SimulatedCourse.Test(
            async (market, course) =>
            {
                await PlayAndPause(market, course);
                await course.MoveDeadline(dueIn: -1);
                Assert.Equal(3, (await market.UntilFinished()).Day, tolerance: 0.5);
            }
        );

    [Fact]
    public void AResumePastADeadlineThatWasBroughtForwardFinishesTheAttempt() =>
        SimulatedCourse.Test(
            async (market, course) =>
            {
                await PlayAndPause(market, course);
                await course.MoveDeadline(dueIn: -1);
                await Assert.ThrowsAsync<RefusedException>(() => market.Ask(actor => actor.Resume()));
                await market.Wait(1);
                Assert.Equal(MarketStatus.Finished, (await market.Look()).Status);
            }
        );

    [Fact]
    public void AfterAPowerCutAnAttemptIsPausedWhereItWasAndGoesOn() =>
        SimulatedCourse.Test(
            async (market, course) =>
            {
                await course.OpenAttempt();
                await course.Play();
                await course.SetPrice(1.4);
                market.Cluster.CutPower();
                await market.Wait(100);
                var frame = await market.Look();
                Assert.Equal((MarketStatus.Paused, 1.4), (frame.Status, frame.Goods[0].Price));
                Assert.Equal(3, frame.Day, tolerance: 0.5);

                Assert.Equal(SimulatedMarket.Id, (await course.Attempt("another")).MarketId);
                await course.Play();
                Assert.Equal(6, (await market.Look()).Day, tolerance: 0.5);
            }
        );

    [Fact]
    public void TheGradebookFetchesTheMarkOfAnAttemptThatAPowerCutStopped() =>
        SimulatedCourse.Test(
            async (market, course) =>
            {
                await course.OpenAttempt(dueIn: 10);
                await course.Play();
                await course.SetPrice(1.4);
                market.Cluster.CutPower();
                await market.Wait(100);
                var mark = await course.ReadGradebook();
                Assert.True(mark.Points > 0);
                Assert.Equal(await course.MarketsMark(), mark);
            }
        );

    [Theory]
    [InlineData(true), InlineData(false)]
    public void AStoppedAttemptTakesNoStepsAndLeavesMemory(bool isFinished) =>
        SimulatedCourse.Test(
            async (market, course) =>
            {
                await course.OpenAttempt();
                await course.Play();
                await market.Ask(actor => isFinished ? actor.End() : actor.Pause());

                // A pause takes a few more steps when she comes to count as away.
                await market.Wait(32);
                var steps = market.Cluster.Steps;
                await market.Wait(25);
                Assert.Equal(steps, market.Cluster.Steps);
                await market.Wait(5);
                Assert.Equal([SimulatedCourse.ActorName], market.Cluster.LoadedActors);
            }
        );

    [Fact]
    public void ACountdownDoesNotHoldUpTheGradebook() =>
        SimulatedCourse.Test(
            async (market, course) =>
            {
                await course.OpenAttempt();
                await course.Play();
                await market.Ask(async actor =>
                {
                    await actor.Pause();
                    await actor.CountDown(100);
                });
                var mark = await course.ReadGradebook();
                Assert.Equal(await course.MarketsMark(), mark);
            }
        );

    [Fact]
    public void AResumeThatIsAllowedButNeverHappensLosesNoMark() =>
        SimulatedCourse.Test(
            async (market, course) =>
            {
                await course.OpenAttempt();
                await course.Play();
                market.Cluster.Unheard.Add(SimulatedCourse.ActorName);
                await Assert.ThrowsAsync<TimeoutException>(() =>
                    market.Ask(actor => Task.WhenAll(actor.Pause(), actor.Resume()))
                );
                market.Cluster.Unheard.Clear();
                await market.Wait(40);
                var attempt = await course.StoredAttempt();
                Assert.False(attempt.MayHaveRun);
                Assert.Equal((await course.MarketsMark()).Points, attempt.Mark!.Points);
            }
        );

    [Fact]
    public void AnAttemptThatHasReportedItsEndMayNeverRunAgain() =>
        SimulatedCourse.Test(
            async (market, course) =>
            {
                await course.OpenAttempt();
                await course.AskMarket(requests => requests.DeliverMarks(ends: true));
                await Assert.ThrowsAsync<RefusedException>(() =>
                    course.Ask(hosted => hosted.AllowRun(SimulatedCourse.Ann, SimulatedMarket.Id, epoch: 99))
                );
            }
        );

    private static async Task PlayAndPause(SimulatedMarket market, SimulatedCourse course, double dueIn = 1000)
    {
        await course.OpenAttempt(dueIn);
        await course.Play();
        await market.Ask(actor => actor.Pause());
        await market.Wait(2);
    }
}
