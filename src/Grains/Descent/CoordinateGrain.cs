using AgdMarket.Core.Descent;
using Microsoft.Extensions.Logging;

namespace AgdMarket.Grains.Descent;

/// <summary>Owns some coordinates of a descent: wakes on her own schedule, steps on whatever inputs she has, and publishes.</summary>
internal abstract class CoordinateGrain<TIn, TOut>(string outboxNamespace, WallClock wall, ILogger logger)
    : AgentGrain<TIn, TOut>(outboxNamespace, wall, logger)
{
    /// <summary>How often she stores her state, and the longest that she goes without repeating her value.</summary>
    private const double HeartbeatSeconds = 1;

    private double _nextHeartbeat;
    private bool _owesValue;

    protected Pacer? Pacer { get; set; }

    protected abstract void Advance(TakenTurn turn);

    /// <summary>Her current value, for each agent that needs it.</summary>
    protected abstract IEnumerable<(int To, TOut Message)> Announce(Stamp stamp);

    /// <summary>Starts storing her state, if she keeps any, without holding her up.</summary>
    protected virtual void Checkpoint()
    {
    }

    protected void AnnounceSoon()
    {
        _owesValue = true;
        SetAlarm();
    }

    protected override void Wake()
    {
        if (Pacer?.SecondsUntilDue(Clock!, Seconds) <= 0)
        {
            Advance(Pacer.Take(Clock!, Seconds));
            _owesValue = true;
        }

        if (Clock!.IsRunning && Seconds >= _nextHeartbeat)
        {
            // The jitter keeps a market's agents from all storing at one instant.
            _nextHeartbeat = Seconds + (HeartbeatSeconds * (0.8 + (0.2 * Random.Shared.NextDouble())));
            _owesValue |= Seconds - LastPublished >= HeartbeatSeconds;
            Checkpoint();
        }

        if (_owesValue && SecondsUntilMayPublish <= 0)
        {
            _owesValue = false;
            Publish(Announce(NextStamp()));
        }
    }

    protected override double SecondsUntilWake(SharedClock clock) => Math.Min(
        _owesValue ? SecondsUntilMayPublish : double.PositiveInfinity,
        clock.IsRunning && Pacer is not null ? Math.Min(Pacer.SecondsUntilDue(clock, Seconds), _nextHeartbeat - Seconds) : double.PositiveInfinity);
}
