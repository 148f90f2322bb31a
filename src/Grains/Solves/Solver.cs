using AgdMarket.Core.Engines;
using AgdMarket.Core.Objectives;
using AgdMarket.Core.Solves;

namespace AgdMarket.Grains.Solves;

/// <summary>Runs a solve on the engine that its options name. Only the grains engine needs a cluster.</summary>
internal static class Solver
{
    public static async Task<(SolveState State, double[] Point)> Run(
        Problem problem,
        FitUnits? units,
        SolveOptions options,
        IGrainFactory? grains,
        WallClock wall,
        Action<SolveState, Checkpoint> onCheck,
        CancellationToken cancellation
    )
    {
        var solving = new Solving(problem, options, units);
        await using var blocks =
            options.Engine == EngineKind.Grains ? new GrainEngine(Keys.NewId(), grains!, wall) : null;
        if (blocks is not null)
        {
            await blocks.Load(problem, solving.Blocks, options);
        }

        // Time counts from when the solve first asks for it, which leaves out the time to set up.
        double? started = null;
        double ElapsedSeconds()
        {
            started ??= wall.Seconds;
            return wall.Seconds - started.Value;
        }

        return await solving.Run(ElapsedSeconds, onCheck, blocks, cancellation);
    }
}
