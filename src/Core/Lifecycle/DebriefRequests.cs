using AgdMarket.Core.Actors;
using AgdMarket.Core.Copies;
using AgdMarket.Core.Games;
using AgdMarket.Core.History;
using AgdMarket.Core.Players;
using AgdMarket.Core.Seats;

namespace AgdMarket.Core.Lifecycle;

/// <summary>What a market reveals once its game has finished.</summary>
internal sealed class DebriefRequests(GameRequests game, IActorHost host)
{
    private const int DebriefSamples = 400;
    private const double HistoryWaitSeconds = 3;

    public async Task<PlayerDebrief> PlayerDebrief(string playerId)
    {
        var market = await game.Finished();
        await market.Scores.CatchUp(market.Scenario);
        var standing = market.Scores.StandingOf(playerId) ?? throw GameRequests.NoSuchPlayer();
        var id = PlayerId.Parse(playerId)!.Value;
        var scenario = market.Scenario;
        var played = market.Scores.Played[id.Copy];
        var rankedPlayers = market.Scores.Latest.Count(other => other.Rank is not null);
        var history = await HistoryOf(market.Copies[id.Copy]);
        var days = await host.RunInBackground(() => Debriefs.OfPlayer(scenario, played, history, id));
        return new PlayerDebrief(scenario.Rules.Score, standing, rankedPlayers, days);
    }

    public async Task<ClassPoint[]> ClassPicture()
    {
        var market = await game.Finished();
        await market.Scores.CatchUp(market.Scenario);
        var scenario = market.Scenario;
        var played = market.Scores.Played;
        var lastDay = market.Summary.Day;
        var histories = await Task.WhenAll(market.Copies.Select(HistoryOf));
        return await host.RunInBackground(() => Debriefs.OfClass(scenario, played, histories, lastDay));
    }

    private async Task<Sample[]> HistoryOf(MarketCopy copy)
    {
        await host.WaitAtMost(copy.History.Sending, HistoryWaitSeconds);
        return await copy.History.Read(DebriefSamples);
    }
}
