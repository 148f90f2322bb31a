using AgdMarket.Core;
using AgdMarket.Core.Live;
using AgdMarket.Core.Markets;
using AgdMarket.Grains.Storage;
using Microsoft.Extensions.Logging;
using Orleans.Placement;

namespace AgdMarket.Grains.Markets;

[GrainType("market"), RandomPlacement]
internal sealed class MarketGrain : Grain, IMarketGrain, IDisposable
{
    private static readonly TimeSpan LongPoll = TimeSpan.FromSeconds(3);

    private readonly WallClock _wall;
    private readonly ILogger _logger;
    private readonly StoredRecord<MarketControl> _control;
    private readonly StoredRecord<Scenario> _scenario;
    private Task<LiveMarket>? _loading;
    private LiveMarket? _market;

    public MarketGrain(WallClock wall, ILogger<MarketGrain> logger)
    {
        (_wall, _logger) = (wall, logger);
        _control = new(GrainContext, "control");
        _scenario = new(GrainContext, "scenario");
    }

    private MarketControl? Control => _control.Value is { Summary.Status: not MarketStatus.Deleting } control ? control : null;

    public override Task OnActivateAsync(CancellationToken cancellationToken) => _control.Read();

    public void Dispose() => _market?.Dispose();

    public async Task Open(MarketOpening opening)
    {
        if (_control.Value is not null)
        {
            throw new RefusedException(Refusal.Conflict, "This market has been opened already.");
        }

        var scenario = opening.Scenario;
        var status = opening.Paused ? MarketStatus.Paused : MarketStatus.Running;
        var summary = new MarketSummary(
            this.GetPrimaryKeyString(), scenario.Name, status, 0, scenario.Days, opening.DaysPerSecond, scenario.Goods.Length, scenario.Buyers.Length);
        await _scenario.Write(scenario);
        await _control.Write(new MarketControl(summary, opening.HostKeyHash, Cohort.CountFor(scenario), 0, []));
        await Loaded();
    }

    public async Task<MarketSummary?> Summarize() => Control?.Summary is { Status: MarketStatus.Running } ? (await Loaded()).Summary : Control?.Summary;

    public Task<string> HostKeyHash() => Task.FromResult(Control?.HostKeyHash ?? throw RefusedException.NoSuchMarket());

    public async Task<Scenario> Scenario() => (await Loaded()).Scenario;

    public async Task<MarketFrame> Look() => (await Loaded()).FrameWithRememberedUpdates;

    public async Task<MarketFrame?> NextFrame(long sequenceSeen) => await (await Loaded()).FrameAfter(sequenceSeen, LongPoll);

    public Task<MarketFrame> Pause() => Change(control => control with { Summary = control.Summary with { Status = MarketStatus.Paused } });

    public Task<MarketFrame> Resume() => Change(control => control with { Summary = control.Summary with { Status = MarketStatus.Running } });

    public Task<MarketFrame> SetSpeed(double daysPerSecond) => Change(control => control with { Summary = control.Summary with { DaysPerSecond = daysPerSecond } });

    public Task<MarketFrame> Shock(Shock shock) => Change(control => control.HostShocks.Length < Limits.HostShocks
        ? control with { HostShocks = [.. control.HostShocks, shock with { Day = control.Summary.Day }] }
        : throw new RefusedException(Refusal.Conflict, $"This market has had its limit of {Wording.Number(Limits.HostShocks)} shocks from its host."));

    public async Task Delete()
    {
        if (_control.Value is { } control)
        {
            await (_loading ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
            await _control.Write(_control.Value with { Summary = control.Summary with { Status = MarketStatus.Deleting } });
            if ((_scenario.Value ?? await _scenario.Read()) is { } scenario)
            {
                await (_market ??= new LiveMarket(_control, scenario, GrainFactory, _wall, _logger)).Erase();
            }
        }

        await _scenario.Clear();
        await _control.Clear();
        DeactivateOnIdle();
    }

    private async Task<MarketFrame> Change(Func<MarketControl, MarketControl> change)
    {
        var market = await Loaded();
        return market.Control.Summary.Status == MarketStatus.Finished
            ? throw new RefusedException(Refusal.Conflict, "This market has finished. Start a new one to go on.")
            : await market.Change(change);
    }

    /// <summary>A market is loaded on first use, so that listing markets that stand still costs little.</summary>
    private Task<LiveMarket> Loaded() =>
        Control is null ? throw RefusedException.NoSuchMarket()
        : _loading is { IsFaulted: false } ? _loading
        : _loading = Load();

    private async Task<LiveMarket> Load()
    {
        _market?.Dispose();
        var market = _market = new LiveMarket(_control, _scenario.Value ?? (await _scenario.Read())!, GrainFactory, _wall, _logger);
        await market.Start();
        this.RegisterGrainTimer(Tick, market.FramePeriod, market.FramePeriod);
        return market;
    }

    private Task Tick()
    {
        if (Control?.Summary.Status == MarketStatus.Running)
        {
            // A running market stays although nobody is watching.
            DelayDeactivation(TimeSpan.FromMinutes(5));
        }

        return Control is null ? Task.CompletedTask : _market!.Tick();
    }
}
