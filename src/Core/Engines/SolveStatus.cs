namespace AgdMarket.Core.Engines;

/// <summary>Whether a solve is still running, and if not, why it ended.</summary>
internal enum SolveStatus
{
    /// <summary>It has not ended.</summary>
    Running,

    /// <summary>The residual is within the tolerance, and the estimated error within its square root.</summary>
    Converged,

    /// <summary>It reached its limit on rounds first.</summary>
    OutOfRounds,

    /// <summary>It stopped making progress, or would have needed more than another hour.</summary>
    TooSlow,

    /// <summary>The residual grew to over a million times its size at the start.</summary>
    Diverged,

    /// <summary>The objective curves downwards somewhere, so the matrix is not positive definite.</summary>
    NotConvex,
}
