using AgdMarket.Core.Markets;

namespace AgdMarket.Core.Scoring;

/// <summary>Money taken. Higher wins.</summary>
internal sealed class RevenueScore : ScoreKind
{
    /// <summary>The expert sells what is above half her warehouse within this many decisions.</summary>
    private const double DecisionsToMakeRoom = 8;

    public override string Name => "revenue";

    public override double Of(ScoreSheet sheet) => sheet.Revenue;

    /// <summary>In percent of par.</summary>
    public override double Lead(double score, double par) => par > 0 ? 100 * ((score / par) - 1) : 0;

    public override double Merit(double score) => score;

    /// <summary>Live and simulated revenue differ by up to 1%.</summary>
    public override double LeastSpan(double idleScore) => 0.03 * idleScore;

    /// <summary>Stock that is left at the end earns nothing, so she spreads it over the days that remain.</summary>
    public override double BestSales(StockOutlook outlook)
    {
        var sellingOff = outlook.StockDays / Math.Max(outlook.DaysLeft, outlook.DaysPerDecision);
        var makingRoom = outlook.SurplusDays / (DecisionsToMakeRoom * outlook.DaysPerDecision);
        return 1 + Math.Max(sellingOff, makingRoom);
    }

    /// <summary>
    /// With complements demand hardly falls as the price rises, so the highest price that is allowed wins.
    /// </summary>
    public override string? WarningFor(Buyer[] buyers) =>
        buyers.Any(buyer => buyer.Elasticity <= 1)
            ? "The score is \"revenue\", but some buyers treat goods as complements (rho of 0 or less), "
                + "so the highest price may always win. Use \"balance\", or a rho above 0."
            : null;
}
