namespace AgdMarket.Core.Players;

/// <summary>
/// Spaces out repeated work so that it takes 4% of the time. Each piece earns a debt of rest. The debt of one unusually
/// long piece is spread over the pauses that follow, so that it causes no single long one.
/// </summary>
internal sealed class WorkPacer
{
    private const double RestPerSecondOfWork = 24;
    private const double ShareOfDebtPerPause = 0.125;
    private const double LargestDebtSeconds = 40;

    private double _restedAtSeconds;

    /// <summary>Notes a piece of work, and returns the seconds to pause after it.</summary>
    public double PauseAfter(double startSeconds, double endSeconds)
    {
        var debt = Math.Max(_restedAtSeconds - startSeconds, 0) + (RestPerSecondOfWork * (endSeconds - startSeconds));
        _restedAtSeconds = endSeconds + debt;
        return Math.Max(ShareOfDebtPerPause * debt, debt - LargestDebtSeconds);
    }
}
