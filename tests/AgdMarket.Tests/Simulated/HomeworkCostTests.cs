using AgdMarket.Core.Control;
using AgdMarket.Core.History;
using AgdMarket.Core.Marks;

namespace AgdMarket.Tests.Simulated;

/// <summary>An attempt at homework does little while it runs, and nothing once it has stopped.</summary>
public class HomeworkCostTests
{
    private const string Key = "Ann's key";

    [Fact]
    public void ASellerOfARunningAttemptStoresAboutEveryThreeSeconds() =>
        SimulatedMarket.Test(async market =>
        {
            await Begin(market);
            var writes = 0;
            var seller = market.Cluster.HostOf(SimulatedMarket.SellerName(1));
            market.Storage.Landed += host => writes += host == seller ? 1 : 0;
            await Play(market, seconds: 30);
            Assert.InRange(writes, 9, 13);
        });

    [Fact]
    public void ItsHistoryHasASampleADay() =>
        SimulatedMarket.Test(async market =>
        {
            await Begin(market);
            await Play(market, seconds: 20);
            var history = market.Cluster.Ref<IHistory>(market.User, "history", SimulatedMarket.Id);
            var days = (await history.Call(each => each.Read(1000))).Select(sample => sample.Day).ToList();
            Assert.InRange(days.Count, 19, 24);
            Assert.All(days.Zip(days.Skip(1)), pair => Assert.InRange(pair.Second - pair.First, 0, 1.3));
        });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AStoppedAttemptReportsItsMarkAndLeavesMemory(bool isEnded) =>
        SimulatedMarket.Test(async market =>
        {
            await Begin(market);
            await Play(market, seconds: 4);
            await market.Ask(actor => isEnded ? actor.End() : actor.Pause());
            await market.Wait(1.5);
            Assert.Equal(isEnded, market.Cluster.Course.LastReport!.IsFinal);
            Assert.NotNull(market.Cluster.Course.LastReport.Marks.Single().Points);

            await market.Wait(61);
            Assert.Equal(["course/c"], market.Cluster.LoadedActors);
        });

    private static async Task Begin(SimulatedMarket market)
    {
        var scenario = Scenarios.Small() with { Days = 180 };
        var opening = new MarketOpening(scenario, "host", 1, Paused: true, Copies: 1, IsSolo: true, Hints: false)
        {
            Course = new CourseLink("c", Student: 1),
        };
        await market.Ask(actor => actor.Open(opening));
        var ann = StudentPlayers.PlayerOf(1, "Ann", Key);
        await market.Play(game => game.Join(new(ann, scenario.Goods[0].Name)));
        await market.Ask(actor => actor.Resume());
    }

    private static async Task Play(SimulatedMarket market, int seconds)
    {
        var price = (await market.Look()).Goods[0].Price;
        for (var second = 0; second < seconds; second += 2)
        {
            await market.Play(game => game.SetPrice(copy: 0, Key, price));
            await market.Wait(2);
        }
    }
}
