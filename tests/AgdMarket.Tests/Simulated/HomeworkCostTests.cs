using AgdMarket.Core.History;

namespace AgdMarket.Tests.Simulated;

/// <summary>An attempt at homework does its routine jobs seldom, because hundreds run at once.</summary>
public class HomeworkCostTests
{
    [Fact]
    public void ASellerOfARunningAttemptStoresAboutEveryThreeSeconds() =>
        SimulatedCourse.Test(
            async (market, course) =>
            {
                await course.OpenAttempt();
                await course.Play();
                var writes = 0;
                var seller = market.Cluster.HostOf(SimulatedMarket.SellerName(1));
                market.Storage.Landed += host => writes += host == seller ? 1 : 0;
                await market.Wait(24);
                Assert.InRange(writes, 7, 11);
            }
        );

    [Fact]
    public void ItsHistoryHasASampleADay() =>
        SimulatedCourse.Test(
            async (market, course) =>
            {
                await course.OpenAttempt();
                await course.Play();
                await market.Wait(17);
                var history = market.Cluster.Ref<IHistory>(market.User, "history", SimulatedMarket.Id);
                var days = (await history.Call(each => each.Read(1000))).Select(sample => sample.Day).ToList();
                Assert.InRange(days.Count, 19, 24);
                Assert.All(days.Zip(days.Skip(1)), pair => Assert.InRange(pair.Second - pair.First, 0, 1.3));
            }
        );
}
