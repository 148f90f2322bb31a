using AgdMarket.Core.Descent;
using AgdMarket.Core.Live;
using AgdMarket.Grains.Descent;
using AgdMarket.Grains.Messaging;
using Microsoft.Extensions.Logging;
using Orleans.Placement;

namespace AgdMarket.Grains.Markets;

[GrainType("buyer"), RandomPlacement, ImplicitStreamSubscription(SignalStreams.Prices)]
internal sealed class BuyerGrain(WallClock wall, ILogger<BuyerGrain> logger) : AgentGrain<Quote, Order>(SignalStreams.Demand, wall, logger), IBuyerGrain
{
    private LiveBuyers? _buyers;
    private double _foldSeconds;
    private double _lastAnswered;

    public Task Brief(BuyerBriefing briefing)
    {
        if (Follow(briefing.Clock, briefing.Epoch))
        {
            _buyers ??= new LiveBuyers(briefing.Cohort, briefing.PriceScales, briefing.LastKnownPrices, Today);
            _buyers.Expect(briefing.BudgetShocks);
            _foldSeconds = briefing.FoldSeconds;
            SetAlarm();
        }

        return Task.CompletedTask;
    }

    public Task<bool> IsBriefed() => Task.FromResult(Clock is not null);

    public Task Close()
    {
        Retire();
        return Task.CompletedTask;
    }

    protected override void Receive(Quote signal) => _buyers!.Receive(signal);

    protected override void Wake()
    {
        if (SecondsUntilWake(Clock!) <= 0)
        {
            _lastAnswered = Seconds;
            Publish(_buyers!.Answer(Today, NextStamp()));
        }
    }

    protected override double SecondsUntilWake(SharedClock clock) =>
        IsPublishing ? double.PositiveInfinity
        : _buyers!.OwesOrders || _buyers.NextShockDay <= Today ? _lastAnswered + _foldSeconds - Seconds
        : _buyers.NextShockDay is { } day && !(day > clock.LastDay) ? clock.SecondsUntil(day, Seconds)
        : double.PositiveInfinity;
}
