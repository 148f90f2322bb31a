using AgdMarket.Core.Debriefing;
using AgdMarket.Core.Games;
using AgdMarket.Core.Scoring;
using AgdMarket.Silo.Binding;

namespace AgdMarket.Silo.Contracts;

/// <summary>How players join a market.</summary>
/// <param name="JoinCode">The code that they type.</param>
/// <param name="Addresses">
/// Where other devices can reach this server. There are none while it listens on loopback alone.
/// </param>
/// <param name="Warning">Why the game's score suits its buyers poorly.</param>
internal sealed record Invitation(string JoinCode, string[] Addresses, string? Warning);

/// <summary>A switch for hints.</summary>
/// <param name="Hints">Whether players see where the rule would take their price.</param>
internal sealed record HintsRequest(bool Hints) : IJsonRequest<HintsRequest>
{
    public static HintsRequest Read(RequestFields fields) => new(fields.Required(nameof(Hints), "true").Flag());
}

/// <summary>The switch for hints as it now stands.</summary>
/// <param name="Hints">Whether players see where the rule would take their price.</param>
internal sealed record HintsSetting(bool Hints);

/// <summary>The lobby that the players of a finished game go on to.</summary>
/// <param name="Id">Its id. The host key, the seat keys and the join code stay the same.</param>
internal sealed record NextGame(string Id);

/// <summary>A class's results.</summary>
/// <param name="Score">The kind of score.</param>
/// <param name="Players">The players, best first.</param>
/// <param name="Unplayed">The seats that nobody took.</param>
/// <param name="Distance">How far prices were from equilibrium, day by day.</param>
internal sealed record ClassDebrief(ScoreKind Score, Standing[] Players, Standing[] Unplayed, ClassPoint[] Distance);
