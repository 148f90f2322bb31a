using AgdMarket.Core.Actors;
using AgdMarket.Core.Control;
using AgdMarket.Core.Copies;
using AgdMarket.Core.Descent;
using AgdMarket.Core.Frames;
using AgdMarket.Core.Players;
using AgdMarket.Core.Reporting;
using AgdMarket.Core.Scenarios;
using AgdMarket.Core.Storage;

namespace AgdMarket.Core.Lifecycle;

/// <summary>
/// A market that is loaded. It owns the one clock of all its copies, keeps their agents briefed, and takes frames. Its
/// start, its changes and its steps must run one at a time.
/// </summary>
/// <remarks>
/// <code>
/// Status    Clock    What moves it on
/// Running   running  The host pauses it: Paused. The host ends it, or the step Finish: Finished.
/// Paused    stopped  The host resumes it: Running. The host ends it: Finished. A lobby is Paused on day 0.
/// Finished  stopped  Only deletion. Its join rules and its link to the next round may still change.
/// </code>
/// <para>
/// Every move among these is a <see cref="Change"/>. So are a shock, a new speed and a good's entry, which leave the
/// status as it is. A change is stored with a new epoch, then the clock is set, then every agent is briefed, and then a
/// frame is taken. Between changes the market takes the <see cref="NextStep"/>.
/// </para>
/// </remarks>
internal sealed class LiveMarket : IDisposable
{
    /// <summary>How long a frame waits for slow agents, and for the equilibrium.</summary>
    private const double FrameTimeoutSeconds = 0.1;

    /// <summary>How long each part of a start or a change waits, so that the answer to it shows its effect.</summary>
    private const double ChangeTimeoutSeconds = 2;

    private readonly StoredRecord<MarketControl> _stored;
    private readonly IActorHost _host;
    private readonly BriefingTerms _terms;
    private readonly CopySet _copies;
    private readonly AgentPoller _poller;
    private double _countdownEndSeconds;

    /// <summary>Whether the clock was stopped and nothing was pending, so that a new frame would be the same.</summary>
    private bool _frameIsFinal;

    /// <summary>Whether the clock was stopped, and the standings were those of the stored books.</summary>
    private bool _scoresAreSettled;
    private bool _mustCheckAgents;

    public LiveMarket(StoredRecord<MarketControl> stored, Scenario scenario, MarketServices services)
    {
        _stored = stored;
        Control = stored.Value!;
        _host = services.Host;
        _terms = new BriefingTerms(SharedClock.StoppedAt(Control.Summary.Day, scenario.Days));
        _copies = new CopySet(scenario, _terms, services);
        OpeningScenario = scenario;

        _poller = new AgentPoller(Copies, _host, () => StoreWithNextEpoch(Control));
        Seating = new Seating(Copies, _host);
        Admissions = new Admissions(Copies, Seating);
        var cadence = Cadence.Of(Control);

        // Homework that ends early is still scored out of all its days, or it would pay to stop after a good start.
        Scores = new Scorekeeper(Copies, _host, cadence, () => Status == MarketStatus.Finished && !Control.IsHomework);
        Course = Control.Course is { } link ? new(this, link, services.Actors.Course(link.CourseId), _host) : null;
        Frames = new FrameBuffer(Copies, _host, cadence);
        _copies.Apply(Control);
    }

    public Scenario OpeningScenario { get; }

    /// <summary>The scenario that the market opened with, with the host's shocks added to its own.</summary>
    public Scenario Scenario => _copies.Scenario;

    /// <summary>A lobby may add to them, in a change.</summary>
    public IReadOnlyList<MarketCopy> Copies => _copies.All;

    public Seating Seating { get; }

    public Admissions Admissions { get; }

    public Scorekeeper Scores { get; }

    public FrameBuffer Frames { get; }

    /// <summary>Null for a market that belongs to no course.</summary>
    public CourseDuties? Course { get; }

    /// <summary>What was last stored. Its day is that of the last change, and not today.</summary>
    public MarketControl Control { get; private set; }

    public MarketStatus Status => Control.Summary.Status;

    /// <summary>The stored summary, with today as its day.</summary>
    public MarketSummary Summary => Control.Summary with { Day = Today };

    /// <summary>Whether it has finished, and every seller has stored and reported her last books.</summary>
    public bool BooksAreFinal { get; private set; }

    /// <summary>Whether storage holds everything, so that the market and its agents can leave memory.</summary>
    public bool IsAllStored =>
        HasStoppedAndIsStored
        && !_stored.NeedsRepair
        && Course is not { OwesMarks: true }
        && Copies.All(copy => copy.History.Sending.IsCompleted);

    public MarketStep NextStep
    {
        get
        {
            var today = Today;
            if (Status == MarketStatus.Running && today >= Control.Summary.Days)
            {
                return MarketStep.Finish;
            }

            if (_host.Seconds >= Course?.DueSeconds)
            {
                return MarketStep.MeetDeadline;
            }

            if (Status == MarketStatus.Running && Control.IsHomework && !Seating.IsAnyonePresent)
            {
                return MarketStep.PauseForAbsence;
            }

            if (_copies.HasGoodsToAdmit(today))
            {
                return MarketStep.AdmitGoods;
            }

            if (!IsDayStored)
            {
                return MarketStep.StoreDay;
            }

            if (!_scoresAreSettled || !_poller.IsAtRest || Copies.Any(copy => copy.Agents.HasPlayerChanges))
            {
                return MarketStep.TakeFrame;
            }

            // Marks do not wait for a countdown, which a student could keep up for ever.
            if (Course is { OwesMarks: true })
            {
                return MarketStep.ReportMarks;
            }

            return _frameIsFinal ? MarketStep.Rest : MarketStep.TakeFrame;
        }
    }

    /// <summary>
    /// When a market at rest must look again, because a player may have gone away or homework is due.
    /// </summary>
    public double WakeSeconds =>
        Status == MarketStatus.Paused
            ? Math.Min(Seating.NextAbsenceSeconds, Course?.DueSeconds ?? double.PositiveInfinity)
            : double.PositiveInfinity;

    private double Today => _terms.Clock.DayAt(_host.Seconds);

    private MarketControl ControlAsOfToday => Control with { Summary = Summary };

    /// <summary>A running market's day is not stored as it passes, because its sellers' checkpoints hold it.</summary>
    private bool IsDayStored => Status == MarketStatus.Running || Today == Control.Summary.Day;

    private bool HasStoppedAndIsStored =>
        Status != MarketStatus.Running && IsDayStored && !_copies.HasGoodsToAdmit(Today) && _poller.IsAtRest;

    /// <summary>
    /// Gathers the agents while the clock is stopped. A market that was running then continues from the last day that
    /// any seller reached, or if it is homework, waits there for its player. If this throws, the market must be made
    /// anew.
    /// </summary>
    public async Task Start()
    {
        await _poller.GatherSellers();
        if (!Copies.Any(copy => copy.Agents.HasAnySellerReported))
        {
            throw new RefusedException(Refusal.Busy, "The market's sellers are not answering yet. Try again.");
        }

        // Buyers must not be briefed before this, or they would order by the budgets of an earlier day.
        if (Status == MarketStatus.Running)
        {
            var reached = Copies.SelectMany(copy => copy.Agents.Reports).Max(report => report.Day);
            _terms.Clock = _terms.Clock with { Day = Math.Max(Today, reached) };
        }

        if (Status != MarketStatus.Finished)
        {
            await _poller.GatherOrders();
        }

        if (Status != MarketStatus.Running && !Scores.IsCurrent)
        {
            // Its first frame would otherwise lack the points that its players had.
            await _host.WaitAtMost(Scores.CatchUp(Scenario), ChangeTimeoutSeconds);
        }

        await TakeFrame(ChangeTimeoutSeconds);
        if (Status == MarketStatus.Running)
        {
            await MoveTo(Control.IsHomework ? MarketStatus.Paused : MarketStatus.Running);
        }

        await FinishIfPastDue();
    }

    /// <summary>Stores a change, sets the clock to match, briefs every agent and takes a frame.</summary>
    /// <param name="change">Is given the control as of today. It may throw to refuse, and nothing is stored.</param>
    public Task Change(Func<MarketControl, MarketControl> change) => StoreAndBrief(change(ControlAsOfToday));

    /// <summary>The change that pauses, resumes or ends it.</summary>
    public Task MoveTo(MarketStatus status) => Change(control => control.WithStatus(status));

    /// <summary>A change that only brings a new epoch, after which no standing is reused.</summary>
    public Task ScoreAnew() => StoreAndBrief(ControlAsOfToday);

    public async Task FinishIfPastDue()
    {
        if (Course is not null && await Course.CheckDeadline())
        {
            await MoveTo(MarketStatus.Finished);
        }
    }

    /// <summary>A change that adds copies to a lobby. It ends when their sellers can be given players.</summary>
    public async Task Grow(int copies)
    {
        await Store(Control.WithCopies(copies));
        _copies.Apply(Control);
        _scoresAreSettled = false;
        await _poller.GatherOrders();
        await TakeFrame(FrameTimeoutSeconds);
    }

    /// <summary>Lets frames show a countdown. It is not stored, and starts nothing.</summary>
    public void CountDown(double seconds)
    {
        _countdownEndSeconds = _host.Seconds + seconds;
        _frameIsFinal = false;
    }

    /// <summary>Takes the <see cref="NextStep"/>. One that fails is still the next, and so is tried again.</summary>
    public async Task TakeStep()
    {
        var step = NextStep;
        var taking = step switch
        {
            MarketStep.Finish => MoveTo(MarketStatus.Finished),
            MarketStep.MeetDeadline => MeetDeadline(),
            MarketStep.PauseForAbsence => MoveTo(MarketStatus.Paused),
            MarketStep.AdmitGoods => StoreAndBrief(ControlAsOfToday),
            MarketStep.StoreDay => Store(ControlAsOfToday),
            MarketStep.TakeFrame => PollAndTakeFrame(),
            MarketStep.ReportMarks => Course!.ReportMarks(),
            MarketStep.Rest => Task.CompletedTask,
        };

        // Frames go on while storage fails.
        if (!await Succeeds(taking) && step != MarketStep.TakeFrame)
        {
            await PollAndTakeFrame();
        }
    }

    /// <summary>Makes the next step of a stopped market poll every agent, and brief those that were lost.</summary>
    public void CheckAgentsNext()
    {
        _mustCheckAgents = true;
        _scoresAreSettled = false;
        Course?.CheckDeadlineNext();
    }

    /// <summary>Waits for its calls to other actors, so that none of them can bring an erased one back.</summary>
    public Task Stop()
    {
        Dispose();
        return _copies.WhenCallsEnd();
    }

    public void UnloadOtherActors() => _copies.UnloadActors();

    public void Dispose()
    {
        Frames.WakeWaiters();
        Scores.Dispose();
        _copies.Dispose();
    }

    /// <summary>The clock stops first, so that no day is played while the course is slow to answer.</summary>
    private async Task MeetDeadline()
    {
        if (Status == MarketStatus.Running)
        {
            await MoveTo(MarketStatus.Paused);
        }

        await FinishIfPastDue();
    }

    private async Task StoreAndBrief(MarketControl changed)
    {
        await StoreWithNextEpoch(_copies.WithDueEntries(changed));
        _copies.Apply(Control);

        // Agents went on by the old clock while the change was being stored. The clock must not step back, so it goes
        // on or stops as of today, and not as of the day that was stored.
        var stored = Control.Summary;
        _terms.Clock =
            Status == MarketStatus.Running
                ? new SharedClock(Today, _host.Seconds, stored.DaysPerSecond, stored.Days)
                : SharedClock.StoppedAt(Today, stored.Days);
        _scoresAreSettled = false;
        var storingDay = IsDayStored ? Task.CompletedTask : Succeeds(Store(ControlAsOfToday));
        await _poller.CallAll(ChangeTimeoutSeconds);
        await storingDay;
        if (Status == MarketStatus.Finished && !Scores.IsCurrent)
        {
            await _host.WaitAtMost(Scores.CatchUp(Scenario), ChangeTimeoutSeconds);
        }

        await TakeFrame(FrameTimeoutSeconds);
    }

    private async Task PollAndTakeFrame()
    {
        var timeoutSeconds = FrameTimeoutSeconds;
        if (_mustCheckAgents)
        {
            // Players may be waiting for this frame to ask again, so it waits for the briefings.
            _mustCheckAgents = false;
            timeoutSeconds = ChangeTimeoutSeconds;
            await _poller.CallAll(timeoutSeconds);
        }

        // If this fails, the briefings have to wait until storage is back, but the other agents' frames need not.
        if (_poller.NeedsEpoch && await Succeeds(StoreWithNextEpoch(Control)))
        {
            _poller.PollBuyersNext();
        }

        await _poller.Poll(_terms.Clock.IsRunning, timeoutSeconds);
        await TakeFrame(FrameTimeoutSeconds);
    }

    private async Task<bool> Succeeds(Task step)
    {
        try
        {
            await step;
            return true;
        }
        catch (Exception error)
        {
            _host.Log(Trouble.StepFailed, error);
            return false;
        }
    }

    private async Task Store(MarketControl control)
    {
        await _stored.Write(control);
        Control = control;
    }

    private async Task StoreWithNextEpoch(MarketControl control)
    {
        await Store(control with { Epoch = control.Epoch + 1 });
        _terms.UseEpoch(Control.Epoch);
    }

    private async Task TakeFrame(double solverTimeoutSeconds)
    {
        var summary = Summary;
        var solving = Task.WhenAll(Copies.Select(copy => copy.Fundamentals.AdvanceTo(summary.Day, copy.Market)));
        await _host.WaitAtMost(solving, solverTimeoutSeconds);
        var isStored = HasStoppedAndIsStored;
        BooksAreFinal |= isStored && Status == MarketStatus.Finished;
        _countdownEndSeconds = Status == MarketStatus.Paused ? _countdownEndSeconds : 0;
        var secondsLeft = _countdownEndSeconds - _host.Seconds;
        int? countdown = secondsLeft > 0 ? (int)Math.Ceiling(secondsLeft) : null;
        _scoresAreSettled = isStored && !_mustCheckAgents && Scores.IsCurrent;
        _frameIsFinal =
            _scoresAreSettled && countdown is null && Copies.All(copy => copy.Fundamentals.Equilibrium is not null);
        Frames.Take(Control, summary, _copies.Conditions, Scores, countdown);
        Scores.RefreshIfDue(Scenario, Status == MarketStatus.Running);
    }
}
