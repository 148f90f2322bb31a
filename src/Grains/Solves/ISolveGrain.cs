using AgdMarket.Core.Engines;
using AgdMarket.Core.Objectives;
using AgdMarket.Core.Solves;

namespace AgdMarket.Grains.Solves;

/// <summary>
/// A solve on a server. Its problem is stored while it runs, so a solve that a restart cuts short starts again when it
/// is next looked at. One that is too large to store reports a failure.
/// </summary>
[Alias("solve")]
internal interface ISolveGrain : IGrainWithStringKey
{
    [Alias("start")]
    Task Start(SolveJob job, Problem problem, FitUnits? units);

    /// <summary>Returns null where there is no solve.</summary>
    [Alias("look")]
    Task<SolveJob?> Look();

    /// <summary>Returns null until the solve has ended.</summary>
    [Alias("solution")]
    Task<double[]?> Solution();

    [Alias("delete")]
    Task Delete();
}

/// <summary>A solve: what was asked, and how far it has got.</summary>
/// <remarks>This is a stored format, and its names reach the API.</remarks>
internal sealed record SolveJob(string Id, string Name, SolveOptions Options, int[] Blocks, string[]? Names)
{
    public SolveState State { get; init; } = new(SolveStatus.Running, 0, 1, 0, 0, null);

    public Checkpoint[] History { get; init; } = [];

    /// <summary>Why it stopped without a verdict.</summary>
    public string? Failure { get; init; }

    /// <summary>How often it has started again after being cut short.</summary>
    public int Restarts { get; init; }
}

/// <summary>What a solve needs to start again. This is a stored format.</summary>
internal sealed record SolveInput(Problem Problem, FitUnits? Units);
