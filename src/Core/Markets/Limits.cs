namespace AgdMarket.Core.Markets;

/// <summary>The limits that docs/scenarios.md and docs/api.md promise.</summary>
internal static class Limits
{
    public const int Goods = 10_000;
    public const int Buyers = 1_000_000;
    public const int Pairs = 20_000_000;
    public const int NameLength = 200;
    public const int DescriptionLength = 2000;
    public const double ShortestGap = 0.001;
    public const double LongestGap = 30;
    public const double LongestDelay = 30;
    public const double Lambda = 4;
    public const double Rho = 0.95;
    public const double Days = 1e9;

    /// <summary>Budgets, supplies and capacities within these keep every product in the model finite.</summary>
    public const double SmallestAmount = 1e-30, LargestAmount = 1e30;

    public const int LiveGoods = 2000;
    public const int HostShocks = 10_000;
    public const double SlowestSpeed = 0.01, FastestSpeed = 100;
}
