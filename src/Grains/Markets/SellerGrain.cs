using AgdMarket.Core.Descent;
using AgdMarket.Core.Live;
using AgdMarket.Core.Markets;
using AgdMarket.Grains.Descent;
using AgdMarket.Grains.Messaging;
using AgdMarket.Grains.Storage;
using Microsoft.Extensions.Logging;
using Orleans.Placement;

namespace AgdMarket.Grains.Markets;

[GrainType("seller"), RandomPlacement, ImplicitStreamSubscription(SignalStreams.Demand)]
internal sealed class SellerGrain : CoordinateGrain<Order, Quote>, ISellerGrain
{
    private readonly StoredRecord<SellerCheckpoint> _stored;
    private LiveSeller? _seller;
    private int[] _cohorts = [];
    private Task _storing = Task.CompletedTask;

    public SellerGrain(WallClock wall, ILogger<SellerGrain> logger)
        : base(SignalStreams.Prices, wall, logger) => _stored = new(GrainContext, "seller");

    public override Task OnActivateAsync(CancellationToken cancellationToken) => _stored.Read();

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        reason.ReasonCode == DeactivationReasonCode.ApplicationError ? Task.CompletedTask : StoreNow();

    public async Task Brief(SellerBriefing briefing)
    {
        if (!Follow(briefing.Clock, briefing.Epoch))
        {
            return;
        }

        var timetable = briefing.Good.TimetableFor(briefing.Seed);
        Pacer ??= new Pacer(timetable, _stored.Value?.NextTurn ?? timetable.First);
        _seller ??= new LiveSeller(briefing.Good, briefing.Cohorts, _stored.Value);
        _seller.Supply = new SupplyPath(briefing.Good.Supply, briefing.SupplyShocks);
        _cohorts = briefing.Cohorts;
        AnnounceSoon();
        if (!briefing.Clock.IsRunning)
        {
            await StoreNow();
        }
    }

    public Task<SellerReport?> Report(long updatesSeen) => Task.FromResult(_seller?.Report(Today, updatesSeen));

    public async Task Close()
    {
        Retire();
        _seller = null;
        await _storing;
        await _stored.Clear();
    }

    protected override void Receive(Order signal) => _seller!.Receive(signal, Today);

    protected override void Advance(TakenTurn turn) => _seller!.Act(turn);

    protected override IEnumerable<(int To, Quote Message)> Announce(Stamp stamp)
    {
        var quote = _seller!.Quote(Key.Index, stamp);
        return _cohorts.Select(cohort => (cohort, quote));
    }

    protected override void Checkpoint() => _storing = _storing.IsCompleted ? Store() : _storing;

    private async Task StoreNow()
    {
        await _storing;
        Checkpoint();
        await _storing;
    }

    private async Task Store()
    {
        var checkpoint = _seller?.Checkpoint(Today, Pacer!.Next);
        if (checkpoint is null || (checkpoint.State, checkpoint.Tally) == (_stored.Value?.State, _stored.Value?.Tally))
        {
            return;
        }

        try
        {
            await _stored.Write(checkpoint);
        }
        catch (Exception error)
        {
            Logger.NotStored(GrainContext.GrainId, error.Message);
        }
    }
}
