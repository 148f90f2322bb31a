namespace AgdMarket.Core.Scoring;

/// <summary>Keeping the warehouse near its ideal. Lower wins.</summary>
internal sealed class BalanceScore : ScoreKind
{
    /// <summary>The expert aims to have her warehouse half full again after this many decisions.</summary>
    private const double DecisionsToRestore = 3;

    public override string Name => "balance";

    public override double Of(ScoreSheet sheet) => sheet.ImbalancePoints + sheet.UnmetPoints + sheet.SpoiledPoints;

    public override double Lead(double score, double par) => par - score;

    /// <summary>Penalties differ severalfold between seats, so it is their ratios that count.</summary>
    public override double Merit(double score, double expert) => -Math.Log(1 + score);

    public override double BestSales(StockOutlook outlook) =>
        1 + (outlook.SurplusDays / (DecisionsToRestore * outlook.DaysPerDecision));
}
