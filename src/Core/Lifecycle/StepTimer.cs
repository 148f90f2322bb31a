using AgdMarket.Core.Actors;

namespace AgdMarket.Core.Lifecycle;

/// <summary>
/// Lets a started market take one step in each frame period. While the market rests, the timer rings once a minute. It
/// then unloads the market, or if that is still in use, has it check its agents, which also keeps them loaded. It rings
/// sooner if a player is about to count as away, or homework is due.
/// </summary>
internal sealed class StepTimer
{
    private const double UnloadAfterSeconds = 60;
    private const double SlackSeconds = 0.004;

    /// <summary>After a step that took too long, requests have this share of a period to get through.</summary>
    private const double ShortestPauseShare = 0.25;

    private readonly LiveMarket _market;
    private readonly SerialQueue _changes;
    private readonly IActorHost _host;
    private readonly IAlarm _alarm;
    private double _nextStepSeconds;
    private double _lastUsedSeconds;
    private bool _isResting;
    private bool _isStopped;

    public StepTimer(LiveMarket market, SerialQueue changes, IActorHost host)
    {
        _market = market;
        _changes = changes;
        _host = host;
        _alarm = host.NewAlarm(OnAlarm);
        _nextStepSeconds = host.Seconds + market.Frames.PeriodSeconds;
        _alarm.RingAt(_nextStepSeconds, SlackSeconds);
        MarkUsed();
    }

    private double UnloadSeconds => _lastUsedSeconds + UnloadAfterSeconds;

    public void MarkUsed() => _lastUsedSeconds = _host.Seconds;

    public void Stop() => _isStopped = true;

    /// <summary>Wakes a market that rests. Any other takes its next step anyway.</summary>
    public void RequestStep()
    {
        if (_isResting)
        {
            _isResting = false;
            _nextStepSeconds = Math.Max(_nextStepSeconds, _host.Seconds);
            _alarm.RingAt(_nextStepSeconds, SlackSeconds);
        }
    }

    private void OnAlarm()
    {
        if (_isResting)
        {
            _market.CheckAgentsNext();
        }

        _isResting = false;
        _ = _changes.Run(Step);
    }

    private async Task Step()
    {
        if (_isStopped)
        {
            return;
        }

        if (_host.Seconds >= UnloadSeconds && _market.IsAllStored)
        {
            _isStopped = true;
            _market.UnloadOtherActors();
            _host.Unload();
            return;
        }

        try
        {
            await _market.TakeStep();
        }
        catch (Exception error)
        {
            _host.Log(Trouble.StepFailed, error);
        }

        SetAlarm();
    }

    private void SetAlarm()
    {
        var period = _market.Frames.PeriodSeconds;
        _nextStepSeconds = Math.Max(_nextStepSeconds + period, _host.Seconds + (ShortestPauseShare * period));
        _isResting = _market.NextStep == MarketStep.Rest;
        var restSeconds = Math.Min(UnloadSeconds, _market.WakeSeconds);
        _alarm.RingAt(_isResting ? Math.Max(restSeconds, _nextStepSeconds) : _nextStepSeconds, SlackSeconds);
    }
}
