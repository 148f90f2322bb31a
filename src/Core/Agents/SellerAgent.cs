using AgdMarket.Core.Actors;
using AgdMarket.Core.Descent;
using AgdMarket.Core.Live;
using AgdMarket.Core.Markets;
using AgdMarket.Core.Seats;

namespace AgdMarket.Core.Agents;

/// <summary>
/// One seller and her seat. She receives orders, publishes quotes, and stores a checkpoint at every heartbeat and for
/// every move of her player. She can act only once she is briefed, as a checkpoint holds neither the good nor the
/// clock. She never waits for storage: her turns and orders go on while a write is under way.
/// </summary>
internal sealed class SellerAgent(IActorHost host, ISignalSender sender, Action<SellerUpdate> onUpdate)
    : CoordinateAgent<Order, Quote>(host, sender),
        ISeller
{
    /// <summary>
    /// A running market asks for a report every few seconds at most. If none does for this long, hers has gone, or a
    /// late briefing has brought her back after its deletion. She then leaves memory, and does not run for ever.
    /// </summary>
    public const double AbandonedAfterSeconds = 300;

    private readonly int _good = AgentKey.Parse(host.Key).Index;
    private readonly SellerStore _store = new(host);
    private readonly SerialQueue _writes = new();

    // The seller and her seat are made at the first briefing.
    private SellerBriefing? _briefing;
    private LiveSeller _seller = null!;
    private LiveSeat _seat = null!;

    /// <summary>The briefing under which her last checkpoint was taken.</summary>
    private SellerBriefing? _storedBriefing;
    private double _latestDay;
    private double _lastAskedSeconds;

    private bool IsStoredAtStop =>
        Clock is { IsRunning: false }
        && ReferenceEquals(_storedBriefing, _briefing)
        && _store.Checkpoint?.Seat.MoveCount == _seat.Record.MoveCount
        && !_store.NeedsRepair;

    public Task Load() => _store.Load();

    /// <summary>Her host calls this before it drops her, unless it crashes.</summary>
    public Task Stop()
    {
        var wasActive = Clock is not null;
        CurrentDay();
        Retire();
        return wasActive ? _writes.Run(() => TryCheckpoint(isRoutine: false)) : Task.CompletedTask;
    }

    public async Task Brief(SellerBriefing briefing)
    {
        _store.RequireReadable();

        // After a restart she knows no epoch, and a late briefing must not set a finished market running again.
        var isOutdated = _store.Checkpoint is { IsFinal: true } && !briefing.IsFinished;
        if (isOutdated || !TrySetClock(briefing.Clock, briefing.Epoch, briefing.PublishGapSeconds))
        {
            return;
        }

        if (_briefing is null)
        {
            RestoreFromCheckpoint(briefing);
        }

        _briefing = briefing;
        _lastAskedSeconds = Seconds;
        _seller.ChangeSupply(new SupplyPath(briefing.Good.Supply, briefing.SupplyShocks), _latestDay);
        HeartbeatSeconds = briefing.CheckpointSeconds;
        AnnounceSoon();

        // A stopped clock has no heartbeat, so the state that she stopped in is stored now.
        if (!briefing.Clock.IsRunning)
        {
            await _writes.RunUnlessFull(Checkpoint);
        }
    }

    public Task<SellerReport?> Report(long updatesSeen)
    {
        if (Clock is null)
        {
            return Task.FromResult<SellerReport?>(null);
        }

        _lastAskedSeconds = Seconds;

        // In a lobby or a pause she takes no turns, at which she would notice.
        if (!Clock.IsRunning && !_briefing!.IsFinished)
        {
            _seat.NoticeSilence(CurrentDay(), Seconds, _briefing.AwaySeconds);
        }

        // The market keeps asking until she is stored, and no heartbeat would try again.
        if (!Clock.IsRunning && !IsStoredAtStop)
        {
            StartCheckpoint();
        }

        return Task.FromResult<SellerReport?>(MakeReport(updatesSeen));
    }

    public Task<SellerReport> Seat(long firstEpoch, Player player, bool isAway)
    {
        // The holder may be seen while the move is being stored, so whether she gives way is decided only once.
        var takes = false;
        void Take()
        {
            if (takes)
            {
                _seat.Take(player, CurrentDay(), Seconds, isAway);
            }
        }

        return MakeMove(firstEpoch, check: () => takes = _seat.Record.CanBeTaken, Take);
    }

    public Task<SellerReport> Restore(long firstEpoch, int stint, Player player)
    {
        void Check()
        {
            if (_seat.Record.Restorable?.Number != stint)
            {
                throw RefusedException.NotSeated();
            }
        }

        return MakeMove(firstEpoch, Check, () => _seat.Restore(player, CurrentDay()));
    }

    public Task<SellerReport> Anonymize(long firstEpoch, string person) =>
        MakeMove(firstEpoch, check: () => { }, () => _seat.Anonymize(person));

    public Task<SellerReport> SetPrice(long firstEpoch, int stint, double price)
    {
        RequireBriefingFrom(firstEpoch);
        RequireCurrentStint(stint);
        _seat.MarkSeen(CurrentDay(), Seconds);
        if (!_seat.TryTakeToken(Seconds))
        {
            throw new RefusedException(
                Refusal.TooOften,
                $"The limit is {LiveSeat.PricesPerSecond} prices a second. Wait a moment."
            );
        }

        void Check()
        {
            RequireCurrentStint(stint);
            RequireRunningClock();
        }

        return MakeMove(firstEpoch, Check, () => _seat.SetPrice(price, CurrentDay(), Seconds));
    }

    public Task<SellerReport> Release(long firstEpoch, int stint, bool wasRemoved) =>
        MakeMove(firstEpoch, () => RequireCurrentStint(stint), () => _seat.Release(wasRemoved, CurrentDay()));

    public Task<SellerReport> MarkSeen(int stint, double secondsAgo)
    {
        RequireCurrentStint(stint);
        if (secondsAgo > 0)
        {
            _seat.BackdateLastSeen(Seconds - secondsAgo);
        }
        else
        {
            _seat.MarkSeen(CurrentDay(), Seconds);
        }

        return Task.FromResult(MakeReportWithoutUpdates());
    }

    public Task<Move[]> Moves(int seen)
    {
        var seat = _briefing is null ? _store.Checkpoint?.Seat : _seat.Record;
        return _store.Moves(seat ?? SeatRecord.Empty, seen);
    }

    public async Task<bool> Close()
    {
        Retire();
        Host.UnloadAfterLateCalls();
        var hadRecord = _store.Exists;
        await _writes.Run(_store.Erase);
        return hadRecord;
    }

    protected override void Receive(Order signal)
    {
        if (!_briefing!.IsFinished)
        {
            _seller.Receive(signal, CurrentDay());
        }
    }

    protected override void Advance(TakenTurn turn)
    {
        _seat.NoticeSilence(CurrentDay(), Seconds, _briefing!.AwaySeconds);
        onUpdate(_seller.Act(turn with { Day = Math.Max(turn.Day, _latestDay) }));
    }

    protected override IEnumerable<(int To, Quote Message)> Announce(Stamp stamp)
    {
        var quote = _seller.Quote(_good, stamp);
        return _briefing!.Cohorts.Select(cohort => (cohort, quote));
    }

    protected override void OnHeartbeat()
    {
        StartCheckpoint();
        if (Seconds - _lastAskedSeconds > AbandonedAfterSeconds)
        {
            Host.Unload();
        }
    }

    private static RefusedException Restarting() =>
        new(Refusal.Busy, "This seller is restarting. Try again in a moment.");

    /// <summary>While storage is slow, checkpoints are skipped and do not queue up.</summary>
    private void StartCheckpoint()
    {
        if (_writes.IsIdle)
        {
            _ = _writes.Run(Checkpoint);
        }
    }

    /// <summary>Today, or a later day that she has already reached: a briefing may set her clock back.</summary>
    private double CurrentDay()
    {
        _latestDay = Math.Max(_latestDay, Today);
        return _latestDay;
    }

    private SellerReport MakeReport(long updatesSeen) =>
        _seller.Report(CurrentDay(), updatesSeen) with
        {
            Stamp = NextStamp(),
            Seat = _seat.Record,
            AwayAtSeconds = _seat.AwayAtSeconds(_briefing!.AwaySeconds),
            IsStored = IsStoredAtStop,
        };

    private SellerReport MakeReportWithoutUpdates() => MakeReport(updatesSeen: long.MaxValue);

    /// <summary>Makes the seller and her seat as they were last stored, or as they open if nothing is stored.</summary>
    private void RestoreFromCheckpoint(SellerBriefing briefing)
    {
        var stored = _store.Checkpoint;
        var timetable = briefing.Good.TimetableFor(briefing.Seed);
        Pacer = new Pacer(timetable, stored?.NextTurn ?? timetable.First);
        _seller = new LiveSeller(briefing.Good, briefing.Cohorts, stored);
        _seat = new LiveSeat(_seller, stored?.Seat ?? SeatRecord.Empty, Seconds);
    }

    private void RequireBriefing()
    {
        if (Clock is null)
        {
            throw Restarting();
        }
    }

    private void RequireBriefingFrom(long firstEpoch)
    {
        if (Clock is null || _briefing!.FirstEpoch != firstEpoch)
        {
            throw Restarting();
        }
    }

    private void RequireCurrentStint(int stint)
    {
        RequireBriefing();
        if (_seat.Record.Current?.Number != stint)
        {
            throw RefusedException.NotSeated();
        }
    }

    private void RequireRunningClock()
    {
        if (!Clock!.IsRunning || (Clock.LastDay is { } lastDay && Today >= lastDay))
        {
            throw new RefusedException(Refusal.Conflict, "The market has just stopped, so the price was not changed.");
        }
    }

    /// <summary>
    /// Stores a player's move, and only then makes it, so nobody learns of a move that is not stored. To get the state
    /// to store, the move is made and at once undone.
    /// </summary>
    /// <param name="firstEpoch">Names the market that asks.</param>
    /// <param name="check">Throws to refuse. It runs when earlier moves have been made.</param>
    /// <param name="move">Must not fail.</param>
    private async Task<SellerReport> MakeMove(long firstEpoch, Action check, Action move)
    {
        await _writes.RunUnlessFull(async () =>
        {
            RequireBriefing();
            await _store.WriteFullPages(_seat);
            RequireBriefingFrom(firstEpoch);
            check();

            var before = _seat.TakeSnapshot();
            move();
            var afterMove = TakeCheckpoint();
            _seat.GoBackTo(before);

            await _store.Write(afterMove, isRoutine: false);
            move();
        });

        PlanNextHeartbeat();
        AnnounceSoon();
        return MakeReportWithoutUpdates();
    }

    private SellerCheckpoint TakeCheckpoint() =>
        _seller.Checkpoint(CurrentDay(), Pacer!.Next, _seat.Record) with
        {
            IsFinal = _briefing!.IsFinished,
        };

    /// <summary>The checkpoint at which the clock stops holds final scores, so it is not routine.</summary>
    private Task Checkpoint() => Clock is null ? Task.CompletedTask : TryCheckpoint(isRoutine: Clock.IsRunning);

    /// <summary>A failure is only logged.</summary>
    private async Task TryCheckpoint(bool isRoutine)
    {
        try
        {
            await _store.WriteFullPages(_seat);
            var briefing = _briefing;
            await _store.Write(TakeCheckpoint(), isRoutine);
            _storedBriefing = isRoutine ? null : briefing;
        }
        catch (Exception error)
        {
            Host.Log(Trouble.NotStored, error);
        }
    }
}
