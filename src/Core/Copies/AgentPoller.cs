using AgdMarket.Core.Actors;
using AgdMarket.Core.Live;

namespace AgdMarket.Core.Copies;

/// <summary>Polls and briefs the agents of all of a market's copies.</summary>
/// <param name="copies">The market's copies.</param>
/// <param name="host">The market's host.</param>
/// <param name="storeNextEpoch">Stores a new epoch, which briefings may then use.</param>
internal sealed class AgentPoller(IReadOnlyList<MarketCopy> copies, IActorHost host, Func<Task> storeNextEpoch)
{
    private const int CopiesPerBatch = 32;

    /// <summary>After this long a market starts without the agents that have not answered.</summary>
    private const double LongestGatheringSeconds = 15;
    private const double SecondsBetweenBriefings = 1;
    private const double ShortPauseSeconds = 0.01;
    private const double CallTimeoutSeconds = 2;

    /// <summary>A cohort adds nothing to a frame. It is polled only to find out whether it has restarted.</summary>
    private const double SecondsBetweenBuyerPolls = 0.5;

    private double _nextBuyerPollSeconds;

    public bool IsAtRest => copies.All(copy => copy.Agents.IsAtRest);

    public bool NeedsEpoch => copies.Any(copy => copy.Agents.NeedsEpoch);

    /// <summary>Briefs the agents that need it, and polls all. Calls that outlast the timeout go on.</summary>
    public Task CallAll(double timeoutSeconds) =>
        CallInBatches(agents => agents.CallBuyers().Concat(agents.CallSellers()), timeoutSeconds);

    /// <summary>The calls that come before each frame.</summary>
    public Task Poll(bool isRunning, double timeoutSeconds)
    {
        if (!isRunning)
        {
            return CallInBatches(agents => agents.CallThoseNotAtRest(), timeoutSeconds);
        }

        if (host.Seconds < _nextBuyerPollSeconds)
        {
            return CallInBatches(agents => agents.CallSellers(), timeoutSeconds);
        }

        _nextBuyerPollSeconds = host.Seconds + SecondsBetweenBuyerPolls;
        return CallAll(timeoutSeconds);
    }

    /// <summary>Lets a cohort that needs a briefing get it with the next poll.</summary>
    public void PollBuyersNext() => _nextBuyerPollSeconds = 0;

    /// <summary>Calls the sellers until every one has reported.</summary>
    public Task GatherSellers() =>
        CallUntil(
            () => CallInBatches(agents => agents.CallSellers(), CallTimeoutSeconds),
            AgentConnections.IsFromSeller
        );

    /// <summary>Calls all agents until every seller has an order from each cohort that buys her good.</summary>
    public Task GatherOrders()
    {
        // A seller sends her quote when she is briefed, and a cohort that has not been briefed yet would drop it.
        async Task CallBuyersFirst()
        {
            await CallInBatches(agents => agents.CallBuyers(), CallTimeoutSeconds);
            await CallInBatches(agents => agents.CallSellers(), CallTimeoutSeconds);
        }

        return CallUntil(CallBuyersFirst, report => report.HasHeardFromAll);
    }

    /// <summary>Copies are called a few at a time, so that a player's price can be handled in between.</summary>
    private async Task CallInBatches(Func<AgentConnections, IEnumerable<Task>> call, double timeoutSeconds)
    {
        List<Task> batches = [];
        foreach (var batch in copies.Chunk(CopiesPerBatch))
        {
            if (batches.Count > 0)
            {
                await host.WaitAtMost(batches[^1], ShortPauseSeconds);
            }

            batches.Add(Task.WhenAll(batch.SelectMany(copy => call(copy.Agents))));
        }

        await host.WaitAtMost(Task.WhenAll(batches), timeoutSeconds);
    }

    /// <summary>
    /// Repeats a call until every seller is ready or the time is up. The agents are briefed anew now and then, which
    /// makes sellers send their quotes again. While the clock is stopped, nothing else repeats a signal that was lost.
    /// </summary>
    private async Task CallUntil(Func<Task> call, Func<SellerReport, bool> isReady)
    {
        var deadline = host.Seconds + LongestGatheringSeconds;
        var nextBriefing = 0.0;
        while (host.Seconds < deadline)
        {
            if (host.Seconds >= nextBriefing)
            {
                await storeNextEpoch();
                foreach (var copy in copies)
                {
                    copy.Agents.RequireBriefings();
                }

                nextBriefing = host.Seconds + SecondsBetweenBriefings;
            }

            var started = host.Seconds;
            await call();
            if (copies.All(copy => copy.Agents.AllReadableSellers(isReady)))
            {
                return;
            }

            // The pauses grow, so that a long wait is not a busy one.
            var waited = started - (deadline - LongestGatheringSeconds);
            await host.Delay(Math.Clamp(waited / 2, ShortPauseSeconds, SecondsBetweenBriefings / 4));
        }
    }
}
