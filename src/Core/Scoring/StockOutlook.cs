namespace AgdMarket.Core.Scoring;

/// <summary>What a player knows of her warehouse, in days of today's supply, and of the time that is left.</summary>
/// <param name="StockDays">Her stock.</param>
/// <param name="SurplusDays">How far that is above half her capacity.</param>
/// <param name="DaysLeft">Until the game ends. It is infinite for a game without an end.</param>
/// <param name="DaysPerDecision">How long the price that she sets now will stand.</param>
/// <param name="LogPriceOverUsual">The logarithm of her price, less its mean so far.</param>
internal readonly record struct StockOutlook(
    double StockDays,
    double SurplusDays,
    double DaysLeft,
    double DaysPerDecision,
    double LogPriceOverUsual
)
{
    /// <summary>Her stock as a share of her capacity.</summary>
    public double Fullness => StockDays / (2 * (StockDays - SurplusDays));
}
