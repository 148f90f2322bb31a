using AgdMarket.Core.Descent;
using AgdMarket.Core.Markets;
using AgdMarket.Grains.History;
using AgdMarket.Grains.Storage;
using Microsoft.Extensions.Logging;

namespace AgdMarket.Grains.Markets;

/// <summary>A market that is loaded in its grain: it keeps the clock, keeps the agents briefed, and takes frames.</summary>
internal sealed class LiveMarket : IDisposable
{
    private static readonly TimeSpan FramePatience = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan BriefingPatience = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan StartPatience = TimeSpan.FromSeconds(8);

    private readonly StoredRecord<MarketControl> _stored;
    private readonly Scenario _opening;
    private readonly WallClock _wall;
    private readonly Roster _roster;
    private readonly Fundamentals _fundamentals;
    private readonly FrameMaker _frames;
    private readonly IHistoryGrain _history;
    private SharedClock _clock;
    private bool _frameIsFinal;
    private TaskCompletionSource _nextFrame = new();

    public LiveMarket(StoredRecord<MarketControl> stored, Scenario scenario, IGrainFactory grains, WallClock wall, ILogger logger)
    {
        (_stored, _opening, _wall, Scenario) = (stored, scenario, wall, scenario);
        _clock = SharedClock.StoppedAt(Control.Summary.Day, scenario.Days);
        _roster = new Roster(Control.Summary.Id, scenario, Control.CohortCount, grains, wall, logger);
        _fundamentals = new Fundamentals(scenario);
        _frames = new FrameMaker(scenario, _roster, _fundamentals);
        _history = grains.GetGrain<IHistoryGrain>(Control.Summary.Id);
        Frame = _frames.Make(Summary, 0);

        // A frame costs a call per seller and an evaluation of every pair, so large markets take fewer.
        FramePeriod = TimeSpan.FromSeconds(Math.Max(0.2, Math.Max(scenario.Goods.Length / 2500.0, scenario.CountPairs() / 2e6)));
    }

    public Scenario Scenario { get; private set; }

    public MarketFrame Frame { get; private set; }

    public TimeSpan FramePeriod { get; }

    public MarketControl Control => _stored.Value!;

    public MarketSummary Summary => Control.Summary with { Day = _clock.DayAt(_wall.Seconds) };

    public MarketFrame FrameWithRememberedUpdates => Frame with { RecentUpdates = _frames.RememberedUpdates };

    /// <summary>Gathers the agents under a stopped clock, and then goes on from the last day that any of them reached.</summary>
    public async Task Start()
    {
        var deadline = Task.Delay(StartPatience);
        var epoch = await Store(Control);
        await Task.WhenAny(_roster.CallSellers(_clock, epoch), deadline);
        await Task.WhenAny(_roster.CallBuyers(_clock, epoch), deadline);
        while (!deadline.IsCompleted && !_roster.Reports.All(report => report.HasHeardFromAll))
        {
            await Task.Delay(10);
            await CallAgents(null, FramePatience);
        }

        if (Control.Summary.Status == MarketStatus.Running)
        {
            _clock = _clock with { Day = Math.Max(_clock.Day, _roster.Reports.Max(report => report.Day)) };
        }

        await TakeFrame(BriefingPatience);
        if (Control.Summary.Status == MarketStatus.Running)
        {
            await Change(control => control);
        }
    }

    /// <summary>Stores a change, sets the clock to match, and briefs every agent.</summary>
    public async Task<MarketFrame> Change(Func<MarketControl, MarketControl> change)
    {
        var changed = change(Control with { Summary = Summary });
        var epoch = await Store(changed);

        // Agents went on by the old clock while the change was being stored, and a running clock must not step back.
        var summary = changed.Summary;
        _clock = summary.Status == MarketStatus.Running
            ? new SharedClock(Summary.Day, _wall.Seconds, summary.DaysPerSecond, summary.Days)
            : SharedClock.StoppedAt(summary.Day, summary.Days);
        await CallAgents(epoch, BriefingPatience);
        await TakeFrame(FramePatience);
        return Frame;
    }

    public async Task Tick()
    {
        if (Control.Summary.Status == MarketStatus.Running && Summary.Day >= Summary.Days)
        {
            await Change(control => control with { Summary = control.Summary with { Status = MarketStatus.Finished } });
        }
        else if (!_frameIsFinal)
        {
            await CallAgents(_roster.OwesBriefings ? await NextEpoch(Control) : null, FramePatience);
            await TakeFrame(FramePatience);
        }
    }

    public async Task<MarketFrame?> FrameAfter(long sequence, TimeSpan patience)
    {
        if (Frame.Sequence <= sequence)
        {
            await Within(patience, _nextFrame.Task);
        }

        return Frame.Sequence > sequence ? Frame : null;
    }

    public async Task Erase()
    {
        _nextFrame.TrySetResult();
        await _roster.CloseAll();
        await _history.Erase();
    }

    public void Dispose()
    {
        _nextFrame.TrySetResult();
        _fundamentals.Dispose();
    }

    private static async Task Within(TimeSpan patience, Task task) =>
        await task.WaitAsync(patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);

    private async Task<long> Store(MarketControl control)
    {
        var epoch = await NextEpoch(control);
        Scenario = _opening with { Shocks = [.. _opening.Shocks.Concat(control.HostShocks).OrderBy(shock => shock.Day)] };
        _roster.Rebrief(Scenario.Shocks);
        return epoch;
    }

    private async Task<long> NextEpoch(MarketControl control)
    {
        await _stored.Write(control with { Epoch = control.Epoch + 1 });
        return Control.Epoch;
    }

    private Task CallAgents(long? epoch, TimeSpan patience) =>
        Within(patience, Task.WhenAll(_roster.CallBuyers(_clock, epoch), _roster.CallSellers(_clock, epoch)));

    private async Task TakeFrame(TimeSpan solverPatience)
    {
        // Epochs are stored, so frames after a restart number higher than all before it, and still fit a JavaScript number.
        const long FramesPerEpoch = 1L << 30;
        var summary = Summary;
        await Within(solverPatience, _fundamentals.AdvanceTo(summary.Day, Scenario.Shocks));
        Frame = _frames.Make(summary, Math.Max(Frame.Sequence + 1, Control.Epoch * FramesPerEpoch));
        _frameIsFinal = !_clock.IsRunning && !_roster.OwesBriefings && !_roster.AwaitsAnswers && Frame.Equilibrium != EquilibriumState.Solving;
        _history.Add(FrameMaker.SampleOf(Frame), isLast: !_clock.IsRunning).Ignore();
        var waiting = _nextFrame;
        _nextFrame = new TaskCompletionSource();
        waiting.TrySetResult();
    }
}
