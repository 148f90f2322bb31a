using AgdMarket.Core.Markets;

namespace AgdMarket.Core.Scoring;

/// <summary>Money taken. Higher wins.</summary>
internal sealed class RevenueScore : ScoreKind
{
    /// <summary>The expert sells what is above half her warehouse within this many decisions.</summary>
    private const double DecisionsToMakeRoom = 8;

    /// <summary>For each percent that her price is above its usual level, she sells up to this many more.</summary>
    private const double Opportunism = 1.5;

    /// <summary>With fewer decisions left than this, she waits for no better price.</summary>
    private const double LastDecisions = 5;

    /// <summary>Shortfalls count in steps of this many percent, well above the noise of a live score.</summary>
    private const double TellingPercent = 4;

    public override string Name => "revenue";

    public override double Of(ScoreSheet sheet) => sheet.Revenue;

    /// <summary>In percent of par.</summary>
    public override double Lead(double score, double par) => par > 0 ? 100 * ((score / par) - 1) : 0;

    /// <summary>
    /// All sound play takes within a few percent of the expert's money, so an even scale would give all of it over 90
    /// points. The logarithm of the shortfall spreads it as that of the penalty does.
    /// </summary>
    public override double Merit(double score, double expert)
    {
        var gain = Lead(score, expert);
        return Math.CopySign(Math.Log(1 + (Math.Abs(gain) / TellingPercent)), gain);
    }

    /// <summary>
    /// Stock that is left at the end earns nothing, so she spreads it over the days that remain. She sells more of it
    /// while prices are high.
    /// </summary>
    public override double BestSales(StockOutlook outlook)
    {
        var sellingOff = outlook.StockDays / Math.Max(outlook.DaysLeft, outlook.DaysPerDecision);
        var makingRoom = outlook.SurplusDays / (DecisionsToMakeRoom * outlook.DaysPerDecision);
        return 1 + Math.Max(sellingOff, makingRoom) + ExtraForPrice(outlook);
    }

    /// <summary>
    /// With complements demand hardly falls as the price rises, so the highest price that is allowed wins.
    /// </summary>
    public override string? WarningFor(Buyer[] buyers) =>
        buyers.Any(buyer => buyer.Elasticity <= 1)
            ? "The score is \"revenue\", but some buyers treat goods as complements (rho of 0 or less), "
                + "so the highest price may always win. Use \"balance\", or a rho above 0."
            : null;

    /// <summary>She can sell more only while she has stock, and hold back only while she has room.</summary>
    private static double ExtraForPrice(StockOutlook outlook)
    {
        if (outlook.DaysLeft < LastDecisions * outlook.DaysPerDecision)
        {
            return 0;
        }

        var leeway = outlook.LogPriceOverUsual > 0 ? outlook.Fullness : 1 - outlook.Fullness;
        return Opportunism * outlook.LogPriceOverUsual * leeway;
    }
}
