namespace AgdMarket.Core.Markets;

/// <summary>A market with every default filled in, and its shocks in order of day. Nothing changes one once it is made.</summary>
internal sealed record Scenario(Good[] Goods, Buyer[] Buyers, Shock[] Shocks)
{
    public const double DefaultRunDays = 3000;

    public string Name { get; init; } = "Market";

    public string? Description { get; init; }

    public long Seed { get; init; } = 1;

    public double? Days { get; init; }

    /// <summary>The speed at which it is best watched.</summary>
    public double? DaysPerSecond { get; init; }

    public static Scenario From(GoodDraft[] goods, Buyer[] buyers)
    {
        var totalBudget = buyers.Sum(buyer => buyer.Budget);
        return new Scenario([.. goods.Select(good => good.Resolve(totalBudget, goods.Length))], buyers, []);
    }

    public long CountPairs() => Buyers.Sum(buyer => (long)buyer.Goods.Length);

    /// <summary>The buyer's name, or her place in the list where she has none.</summary>
    public string BuyerLabel(int buyer) => Buyers[buyer].Name ?? $"buyer {buyer + 1}";
}
