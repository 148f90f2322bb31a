using AgdMarket.Core.Markets;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Core.Control;

/// <summary>The stored state of a market, apart from its scenario and its sellers' own records.</summary>
/// <remarks>This is a stored format.</remarks>
/// <param name="Summary">
/// The market when this was stored. A running one has gone on since, and only its sellers know how far.
/// </param>
/// <param name="HostKeyHash">The hash of the host's key. The key itself is not kept.</param>
/// <param name="CohortCount">How many buyer grains each copy has.</param>
/// <param name="Epoch">
/// A number that is raised and stored before agents are briefed. They stamp their signals with it, so signals from
/// after a restart count as later than all from before it.
/// </param>
/// <param name="HostShocks">The shocks that the host has made, in order of day.</param>
/// <param name="EntryPrices">
/// For each good that has entered, and for each copy, the prices of the other goods at that instant.
/// </param>
internal sealed record MarketControl(
    MarketSummary Summary,
    string HostKeyHash,
    int CohortCount,
    long Epoch,
    Shock[] HostShocks,
    double[][][] EntryPrices
)
{
    /// <summary>Whether players are shown the price that the rule would set.</summary>
    public bool Hints { get; init; }

    /// <summary>Whether this is a visitor's one-player game, which its player may pause and end.</summary>
    public bool IsSolo { get; init; }

    public JoinRules JoinRules { get; init; } = JoinRules.Open;

    /// <summary>Null for a market that belongs to no course.</summary>
    public CourseLink? Course { get; init; }

    public bool IsHomework => Course is { IsHomework: true };

    /// <summary>How many rounds its class has played before it.</summary>
    public int EarlierRounds { get; init; }

    /// <summary>The id of the market that its players went on to.</summary>
    public string? Next { get; init; }

    /// <summary>The most copies that it, or its next round, may have of a scenario.</summary>
    public int MostCopiesOf(Scenario scenario) =>
        Course is null ? Limits.MostLiveCopies(scenario) : CourseLimits.MostCopies(scenario);

    /// <summary>
    /// The copies with which its class's next round opens. Only a lobby that can grow again may shrink.
    /// </summary>
    public int CopiesOfNextRound(int players, Scenario scenario)
    {
        var goods = scenario.Goods.Length;
        var wanted = JoinRules.Grows ? JoinRules.CopiesFor(players, goods) : Summary.Copies;
        return Math.Max(Math.Min(wanted, MostCopiesOf(scenario)), JoinRules.Open.CopiesFor(players, goods));
    }
}
