using AgdMarket.Core.Actors;
using AgdMarket.Core.Engines;
using AgdMarket.Core.Objectives;
using AgdMarket.Core.Solves;
using AgdMarket.Core.Storage;
using AgdMarket.Grains.Hosting;
using Microsoft.Extensions.Hosting;
using Orleans.Placement;

namespace AgdMarket.Grains.Solves;

/// <summary>Runs a solve in the background, off the grain's thread, and stores its result.</summary>
[GrainType("solve"), RandomPlacement]
internal sealed class SolveGrain : Grain, ISolveGrain, IDisposable
{
    private const int MostCheckpoints = 600;

    /// <summary>Writing a problem with more entries, rows and columns than this would hold up the markets.</summary>
    private const int LargestStored = 1_000_000;

    /// <summary>A solve that itself brings the server down must not do so for ever.</summary>
    private const int MostRestarts = 3;

    private readonly WallClock _wall;
    private readonly StoredRecord<SolveJob> _stored;
    private readonly StoredRecord<double[]> _solution;
    private readonly StoredRecord<SolveInput> _input;
    private readonly CancellationTokenSource _stop;
    private Task _working = Task.CompletedTask;

    /// <summary>The job while it runs or after it has failed. The solver's thread replaces it whole.</summary>
    private volatile SolveJob? _live;

    public SolveGrain(WallClock wall, IHostApplicationLifetime lifetime)
    {
        _wall = wall;
        _stored = new(new GrainHost(GrainContext), "solve");
        _solution = new(new GrainHost(GrainContext), "solution");
        _input = new(new GrainHost(GrainContext), "input");
        _stop = CancellationTokenSource.CreateLinkedTokenSource(lifetime.ApplicationStopping);
    }

    public override Task OnActivateAsync(CancellationToken cancellationToken) => _stored.Load();

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        _stop.CancelAsync();

    public void Dispose() => _stop.Dispose();

    public async Task Start(SolveJob job, Problem problem, FitUnits? units)
    {
        // The job is stored as failed until its result replaces it, so that is what a restart finds.
        await _stored.Write(job with { Failure = "The server stopped before this solve had ended. Start it again." });
        var input = new SolveInput(problem, units);
        if (problem.Matrix.Values.Length + problem.Matrix.RowCount + problem.Size <= LargestStored)
        {
            // Without room for it, the solve can still run.
            await _input.Write(input, isRoutine: true).IgnoringFailure();
        }

        Begin(job, input);
    }

    public async Task<SolveJob?> Look()
    {
        if (_live is null && _stored.Value is { Failure: not null, Restarts: < MostRestarts } cutShort)
        {
            await StartAgain(cutShort);
        }

        return _live ?? _stored.Value;
    }

    public Task<double[]?> Solution() => _solution.Read();

    public async Task Delete()
    {
        await _stop.CancelAsync();
        await _working;
        await _input.Clear();
        await _solution.Clear();
        await _stored.Clear();
        _live = null;
        DeactivateOnIdle();
    }

    private async Task StartAgain(SolveJob cutShort)
    {
        await _input.Load();
        if (!_input.IsUnreadable && _input.Value is { } input && !_stop.IsCancellationRequested)
        {
            var job = cutShort with { Restarts = cutShort.Restarts + 1 };
            await _stored.Write(job);
            Begin(job with { Failure = null }, input);
        }
    }

    private void Begin(SolveJob job, SolveInput input)
    {
        _live = job;
        _working = Work(input.Problem, input.Units);
    }

    /// <summary>The solver calls this on its own thread.</summary>
    private void RecordProgress(SolveState state, Checkpoint checkpoint)
    {
        var job = _live!;
        IEnumerable<Checkpoint> history = job.History;
        if (job.History.Length >= MostCheckpoints)
        {
            history = history.Where((_, index) => index % 2 == 0);
        }

        // The solve shows as running until its solution is stored, even if the solver already has a verdict.
        _live = job with { State = state with { Status = SolveStatus.Running }, History = [.. history, checkpoint] };
    }

    private async Task Work(Problem problem, FitUnits? units)
    {
        var grains = GrainFactory;
        var options = _live!.Options;
        var cancellation = _stop.Token;
        try
        {
            DelayDeactivation(TimeSpan.MaxValue);
            var (state, point) = await Task.Run(
                () => Solver.Run(problem, units, options, grains, _wall, RecordProgress, cancellation),
                cancellation
            );
            await _solution.Write(units?.Coefficients(point) ?? point);
            await _stored.Write(_live with { State = state });
            _live = null;
        }
        catch (Exception error)
        {
            _live = _live! with { Failure = error.Message };
        }
        finally
        {
            // Only a solve that was stopped from outside will need its problem again.
            if (!cancellation.IsCancellationRequested)
            {
                await _input.Clear().IgnoringFailure();
            }

            DelayDeactivation(TimeSpan.Zero);
        }
    }
}
