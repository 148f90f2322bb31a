using AgdMarket.Core.Markets;

namespace AgdMarket.Core.Scoring;

/// <summary>
/// How players are scored, and how far from a good's opening price they may go. This is a stored format.
/// </summary>
internal sealed record GameRules(ScoreKind Score, double PriceBand)
{
    public const double DefaultPriceBand = 5;

    /// <summary>The points that a day's supply costs when it is turned away or spoils.</summary>
    private const double LossPoints = 4;

    /// <summary>For players in a market that is not a game.</summary>
    public static GameRules FreePlay { get; } = new(ScoreKind.Balance, double.MaxValue);

    /// <summary>The symbol or code that the pages show with money.</summary>
    public string? Currency { get; init; }

    public (double Min, double Max) BandOf(Good good) =>
        (good.Rule.Bounds.Clamp(good.Price / PriceBand), good.Rule.Bounds.Clamp(good.Price * PriceBand));

    /// <summary>The score for the days between two states of a seller's books.</summary>
    public ScoreSheet Between(Books from, Books to, Good good)
    {
        var sheet = new ScoreSheet(
            Score: 0,
            ImbalancePoints: to.Imbalance - from.Imbalance,
            UnmetPoints: LossPoints * (to.Unmet - from.Unmet) / good.Supply,
            SpoiledPoints: LossPoints * (to.Spoiled - from.Spoiled) / good.Supply,
            Revenue: to.Revenue - from.Revenue,
            Sold: to.Sold - from.Sold
        );
        return sheet with { Score = Score.Of(sheet) };
    }
}
