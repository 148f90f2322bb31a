using AgdMarket.Core.Actors;
using AgdMarket.Core.Courses;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Tests.Simulated;

/// <summary>Requests that reach a course between the steps of another.</summary>
public class CourseRaceTests
{
    private static readonly CoursePart Ann = new(SimulatedCourse.Ann);

    [Fact]
    public void AGameWhoseMarketIsFoundGoneKeepsTheMarksThatItHasJustReported() =>
        SimulatedCourse.Test(
            async (market, course) =>
            {
                await course.OpenLiveGame();
                await course.Play();
                await course.AskMarket(requests => requests.DeliverMarks(ends: true));
                var mark = await course.MarketsMark();
                await market.Ask(actor => actor.Delete());
                await course.Ask(hosted => hosted.Marks.DropGameWithoutMarks(SimulatedMarket.Id));
                Assert.Equal(mark, await course.ReadGradebook());
            }
        );

    [Fact]
    public void TheNextRoundOfAnOldGameIsHeldToTheLimitOnOpenGames() =>
        SimulatedCourse.Test(
            async (_, course) =>
            {
                await course.OpenLiveGame();
                await course.AskMarket(requests => requests.DeliverMarks(ends: true));
                foreach (var number in Enumerable.Range(0, CourseLimits.UnfinishedGames))
                {
                    await course.Ask(hosted => hosted.Marks.AddGame($"{number}", "Stalls", lastRound: null));
                }

                await Assert.ThrowsAsync<RefusedException>(() =>
                    course.Ask(hosted => hosted.Marks.AddGame("next", "Stalls", SimulatedMarket.Id))
                );
            }
        );

    [Fact]
    public void AnAssignmentThatIsBeingErasedTakesNoNewAttempt() =>
        SimulatedCourse.Test(
            async (_, course) =>
            {
                await course.Open();
                await course.Ask(hosted => hosted.Eraser.Begin(new(AssignmentId: SimulatedCourse.AssignmentId)));
                await Assert.ThrowsAsync<RefusedException>(() => course.Attempt("late"));
            }
        );

    [Fact]
    public void AnAttemptThatOpensAfterHerErasureHasBegunIsNotKept() =>
        SimulatedCourse.Test(
            async (_, course) =>
            {
                Task<bool> IsKept() => course.Ask(hosted => hosted.Marks.KeepsAttempt(SimulatedCourse.Ann, "late"));
                await course.Open();
                await course.Attempt("late");
                Assert.True(await IsKept());
                await course.Ask(hosted => hosted.Eraser.Begin(Ann));
                Assert.False(await IsKept());
            }
        );

    [Fact]
    public void RequestsThatOverlapACoursesErasureLeaveNoRecord()
    {
        foreach (var milliseconds in Enumerable.Range(0, 30))
        {
            SimulatedCourse.Test(
                async (market, course) =>
                {
                    await course.Open();
                    var erasing = course.Ask(hosted => hosted.Eraser.Erase(CoursePart.Whole, []));
                    await market.Wait(milliseconds / 1000.0);
                    await Task.WhenAll(
                        erasing,
                        course.Ask(hosted => hosted.Actor.Nickname(SimulatedCourse.Ann, "Owl")).IgnoringFailure(),
                        course
                            .Ask(hosted =>
                                hosted.Actor.UpdateRoster(SimulatedCourse.ClassList, SimulatedCourse.Keys, false)
                            )
                            .IgnoringFailure()
                    );
                    Assert.Empty(market.Storage.Keys);
                }
            );
        }
    }
}
