using AgdMarket.Core.Descent;
using AgdMarket.Core.Engines;
using AgdMarket.Core.Objectives;

namespace AgdMarket.Core.Solves;

/// <summary>The paper's descent, for as long as its rate promises an answer within about a second's work.</summary>
internal sealed class AutomaticMethod : SolveMethod
{
    /// <summary>Work is counted in operations, so that a slow or busy machine makes the same choice.</summary>
    private const double MostOperations = 1e9;
    private const double OperationsToStartARound = 100;

    public override string Name => "auto";

    public override string Description => "descent that hands over when it is slow";

    public override Schedule? BlockSchedule => Agd.BlockSchedule;

    public override bool IsWithinProof(SolveOptions options) => Agd.IsWithinProof(options);

    public override double? RoundsBeforeHandOver(Problem problem)
    {
        // A fit passes over its entries twice, and the second pass is the slower.
        var (perEntry, perRow) = problem.Fit is null ? (1.0, 2.0) : (3.0, 10.0);
        var perRound = (perEntry * problem.Matrix.Values.Length) + (perRow * problem.Matrix.RowCount);
        return MostOperations / (perRound + problem.Size + OperationsToStartARound);
    }

    public override IEngine CreateEngine(Problem problem, IMatrixObjective objective, SolveOptions options) =>
        Agd.CreateEngine(problem, objective, options);
}
