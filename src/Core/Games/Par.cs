using AgdMarket.Core.Scenarios;
using AgdMarket.Core.Seats;

namespace AgdMarket.Core.Games;

/// <summary>Par is what the scenario's rule scores in a player's place. It is worked out in the simulator.</summary>
internal static class Par
{
    /// <summary>
    /// Replays the market with the rule in one seat from a stint on. The moves of earlier stints are kept, so the rule
    /// finds the seat as the player found it.
    /// </summary>
    public static Replay InPlaceOf(
        Scenario scenario,
        IEnumerable<IReadOnlyList<Move>> movesByGood,
        int good,
        int stint,
        double lastDay
    )
    {
        var kept = WithGoods(movesByGood).Where(entry => Keeps(entry.Good, entry.Move, good, stint));
        return new Replay(scenario, lastDay, kept);
    }

    /// <summary>Replays the market with every move, so the rule prices only where it did in the game.</summary>
    public static Replay AsPlayed(Scenario scenario, IEnumerable<IReadOnlyList<Move>> movesByGood, double lastDay) =>
        new(scenario, lastDay, WithGoods(movesByGood));

    /// <summary>Whether a move in some seat is still made when one stint's player is replaced.</summary>
    public static bool Keeps(int goodOfMove, Move move, int good, int stint) =>
        goodOfMove != good || move.Stint < stint;

    private static IEnumerable<(int Good, Move Move)> WithGoods(IEnumerable<IReadOnlyList<Move>> movesByGood) =>
        movesByGood.SelectMany((moves, good) => moves.Select(move => (good, move)));
}
