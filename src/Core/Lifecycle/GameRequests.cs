using AgdMarket.Core.Actors;
using AgdMarket.Core.Control;
using AgdMarket.Core.Frames;
using AgdMarket.Core.Games;
using AgdMarket.Core.Players;
using AgdMarket.Core.Scenarios;
using AgdMarket.Core.Seats;

namespace AgdMarket.Core.Lifecycle;

/// <summary>The players' side of a market: seats, prices and standings.</summary>
internal sealed class GameRequests(MarketActor actor, IActorHost host)
{
    private const double RestartWaitSeconds = 3;
    private const double FinalBooksWaitSeconds = 10;

    public async Task<Seat> Join(Player player, string? good)
    {
        var market = await actor.Live();
        if (market.Status == MarketStatus.Finished)
        {
            throw RefusedException.Finished();
        }

        Seat? seat = null;
        await AgainIfRestarting(market, async () => seat = await market.Seating.Join(player, good));
        return seat!;
    }

    public async Task SetPrice(int copy, string keyHash, double price)
    {
        var market = await actor.Live();
        if (market.Seating.Find(keyHash) is not { } id || id.Copy != copy)
        {
            throw RefusedException.NotSeated();
        }

        if (market.Status != MarketStatus.Running)
        {
            // Her price is refused, but it shows that she is there.
            await market.Seating.MarkSeen(id);
            throw new RefusedException(
                Refusal.Conflict,
                market.Status == MarketStatus.Paused
                    ? "The market is paused, so prices cannot change."
                    : "The market has finished."
            );
        }

        await market.Seating.SetPrice(id, price);
    }

    public async Task Release(string playerId, bool wasRemoved)
    {
        var market = await actor.Live();
        if (PlayerId.Parse(playerId) is not { } id || !market.Seating.IsSeated(id))
        {
            throw NoSuchPlayer();
        }

        await AgainIfRestarting(market, () => market.Seating.Release(id, wasRemoved));
    }

    public async Task MarkSeen(string[] playerIds, double secondsAgo)
    {
        var seating = (await actor.Live()).Seating;
        var seated = playerIds.Select(PlayerId.Parse).OfType<PlayerId>().Where(seating.IsSeated);
        await Task.WhenAll(seated.Select(id => seating.MarkSeen(id, secondsAgo)));
    }

    /// <summary>Opens a rematch for the players who hold a seat, unless there is one, and returns its id.</summary>
    public async Task<string> PlayAgain(Func<MarketControl, Scenario, Player[], Task<string>> open)
    {
        var market = await Finished();
        return await actor.LinkRematch(
            (control, scenario) => open(control, scenario, [.. market.Seating.SeatedPlayers])
        );
    }

    public async Task<Standing[]> Players()
    {
        // A running market refreshes its standings by itself, and they would be behind again at once.
        var market = await WithFinalBooksIfFinished();
        if (market.Status != MarketStatus.Running)
        {
            await market.Scores.CatchUp(market.Scenario);
        }

        return market.Scores.Latest;
    }

    /// <summary>The simulator runs off the market's thread, on locals, as the market may change meanwhile.</summary>
    public async Task<GameResults> Results(bool withMoves)
    {
        var market = await WithFinalBooksIfFinished();
        await market.Scores.CatchUp(market.Scenario);
        var scenario = market.Scenario;
        var played = market.Scores.Played;
        var players = market.Scores.Latest;
        return await host.RunInBackground(() =>
            new GameResults(
                scenario.Rules.Score,
                players,
                Standings.OfUnplayed(scenario, played),
                withMoves ? Decision.AllOf(scenario, played, players) : []
            )
        );
    }

    public static RefusedException NoSuchPlayer() => new(Refusal.NotFound, "There is no such player in this market.");

    /// <summary>
    /// A market at rest does not poll its sellers, so a player's request is what finds one that has restarted. The next
    /// step briefs her.
    /// </summary>
    private static async Task AgainIfRestarting(LiveMarket market, Func<Task> request)
    {
        try
        {
            await request();
        }
        catch (RefusedException refused) when (refused.Refusal == Refusal.Busy)
        {
            await market.Frames.WaitForNext(RestartWaitSeconds);
            await request();
        }
    }

    public async Task<LiveMarket> Finished()
    {
        var market = await WithFinalBooksIfFinished();
        return market.Status == MarketStatus.Finished
            ? market
            : throw new RefusedException(Refusal.Conflict, "The game is still on. This comes when it has finished.");
    }

    /// <summary>Marks are taken from a finished game, so it gives no scores that could still change.</summary>
    private async Task<LiveMarket> WithFinalBooksIfFinished()
    {
        var market = await actor.Live();
        var deadline = host.Seconds + FinalBooksWaitSeconds;
        while (market is { Status: MarketStatus.Finished, BooksAreFinal: false })
        {
            if (host.Seconds >= deadline)
            {
                throw new RefusedException(Refusal.Busy, "The final scores are not stored yet. Try again in a moment.");
            }

            await market.Frames.WaitForNext(deadline - host.Seconds);
            await actor.Live();
        }

        return market;
    }
}
