using AgdMarket.Core.Games;
using AgdMarket.Core.Scoring;
using MathNet.Numerics.Statistics;

namespace AgdMarket.Core.Debriefing;

/// <summary>A ranked player's result, without her name.</summary>
/// <param name="Points">Her points, from 0 to 100.</param>
/// <param name="Lead">How far she was ahead of the rule in her seat. Above 0, she beat it.</param>
internal sealed record ClassResult(double Points, double Lead);

/// <summary>What anyone may see of a whole class's finished game, over all copies.</summary>
/// <param name="Score">How players were scored.</param>
/// <param name="Results">The results of the ranked players, best first.</param>
/// <param name="RulePoints">The median of what the rule earns in their places, if anybody is ranked.</param>
/// <param name="Total">The sum of those players' score sheets.</param>
/// <param name="Steps">The game's shocks.</param>
/// <param name="Prices">How prices stood to their equilibrium.</param>
internal sealed record ClassReview(
    ScoreKind Score,
    ClassResult[] Results,
    double? RulePoints,
    ScoreSheet Total,
    ShockStep[] Steps,
    PriceTracks Prices
)
{
    public static ClassReview Of(ScoreKind score, Standing[] players, ShockStep[] steps, PriceTracks prices)
    {
        Standing[] ranked = [.. players.Where(player => player.Rank is not null)];
        double Sum(Func<ScoreSheet, double> figure) => ranked.Sum(player => figure(player.Sheet));
        var total = new ScoreSheet(
            Sum(sheet => sheet.Score),
            Sum(sheet => sheet.ImbalancePoints),
            Sum(sheet => sheet.UnmetPoints),
            Sum(sheet => sheet.SpoiledPoints),
            Sum(sheet => sheet.Revenue),
            Sum(sheet => sheet.Sold)
        );
        return new ClassReview(
            score,
            [.. ranked.Select(player => new ClassResult(player.Points ?? 0, player.Lead ?? 0))],
            RulePoints: ranked.Length > 0 ? ranked.Select(player => player.RulePoints ?? 0).Median() : null,
            total,
            steps,
            prices
        );
    }
}
