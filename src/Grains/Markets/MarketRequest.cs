using System.Security.Cryptography;
using AgdMarket.Core.Actors;
using AgdMarket.Core.Control;
using AgdMarket.Core.Games;
using AgdMarket.Core.Lessons;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Grains.Markets;

/// <summary>How a market is to be opened. Without a speed, it runs at its scenario's.</summary>
internal sealed record MarketRequest(
    Scenario Scenario,
    double? DaysPerSecond = null,
    bool Paused = false,
    int Copies = 1
)
{
    /// <summary>Marks a market that the server opened by itself, or for a visitor.</summary>
    public string? Origin { get; init; }

    /// <summary>How many markets of its origin there may be.</summary>
    public int MostOfOrigin { get; init; } = int.MaxValue;

    /// <summary>
    /// Whether a game is played in a secret variation. Any other market hides nothing, and is never varied.
    /// </summary>
    public bool Vary { get; init; }

    public bool Hints { get; init; }

    public JoinRules JoinRules { get; init; } = JoinRules.Open;

    public PlayedRound[] EarlierRounds { get; init; } = [];

    public CourseLink? Course { get; init; }

    /// <summary>
    /// Checks the limits, and draws the variation. That takes simulations, so it runs off the caller's thread.
    /// </summary>
    public async Task<MarketOpening> ToOpening(string hostKeyHash)
    {
        var scenario = Scenario with { Days = Scenario.LiveDays };
        var courseLimit = Course is null ? null : CourseLimits.PastLimit(scenario, Copies);
        if ((courseLimit ?? Limits.PastLiveLimit(scenario, Copies)) is { } limit)
        {
            throw new RefusedException(Refusal.Invalid, limit);
        }

        var isVaried = Vary && scenario.Game is not null;
        var isHomework = Course is { IsHomework: true };

        // A bot could try every seed of 32 bits against the supplies that it sees.
        var seed = BitConverter.ToInt64(RandomNumberGenerator.GetBytes(sizeof(long)));
        return new MarketOpening(
            isVaried ? await Task.Run(() => Variation.Of(scenario, seed)) : scenario,
            hostKeyHash,
            DaysPerSecond ?? scenario.LiveSpeed,
            Paused,
            Copies,
            IsSolo: isHomework || Origin == MarketCatalog.SoloOrigin,
            Hints
        )
        {
            JoinRules = JoinRules,
            Course = Course,
            Lesson = new Lesson(EarlierRounds, Original: isVaried && !isHomework ? scenario : null),
        };
    }
}
