using AgdMarket.Core.Descent;

namespace AgdMarket.Core.Copies;

/// <summary>
/// What every briefing of a market says just now. A briefing reads this as it is sent, so one that had to wait is never
/// out of date.
/// </summary>
internal sealed class BriefingTerms(SharedClock clock)
{
    public SharedClock Clock { get; set; } = clock;

    /// <summary>How many copies share the market's limits on signals and checkpoints.</summary>
    public int Copies { get; set; }

    public bool IsFinished { get; set; }

    /// <summary>The last epoch that this activation of the market has stored, or 0. No agent gets one twice.</summary>
    public long Epoch { get; private set; }

    /// <summary>The first epoch that this activation stored, by which sellers tell it from any other.</summary>
    public long FirstEpoch { get; private set; }

    public void UseEpoch(long stored)
    {
        FirstEpoch = Epoch == 0 ? stored : FirstEpoch;
        Epoch = stored;
    }
}
