using AgdMarket.Core.Control;
using AgdMarket.Core.Lessons;
using AgdMarket.Core.Players;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Core.Lifecycle;

/// <summary>What a finished market hands on to the next round.</summary>
/// <param name="Last">Its control, which has the host's key and the settings.</param>
/// <param name="Game">Its scenario as it was written.</param>
/// <param name="Rounds">The results so far, with its own.</param>
/// <param name="Classmates">The players to seat, in order.</param>
internal sealed record Rematch(MarketControl Last, Scenario Game, PlayedRound[] Rounds, Classmate[] Classmates);
