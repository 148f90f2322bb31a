using AgdMarket.Core.Games;
using AgdMarket.Core.Scoring;

namespace AgdMarket.Core.Debriefing;

/// <summary>How one player did in a finished game, beside the rule in her place.</summary>
/// <param name="Score">How players were scored.</param>
/// <param name="Standing">Her result.</param>
/// <param name="RankedPlayers">How many players have a rank, in all copies.</param>
/// <param name="Days">Her play and the rule's on a sample of her days, in order.</param>
/// <param name="Diagram">Supply and demand for her good over her days, with the prices that she tried.</param>
/// <param name="Costliest">Her costliest stretch. It is absent if no stretch cost her anything.</param>
internal sealed record PlayerDebrief(
    ScoreKind Score,
    Standing Standing,
    int RankedPlayers,
    DebriefPoint[] Days,
    Diagram Diagram,
    Stretch? Costliest
);
