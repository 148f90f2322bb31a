using AgdMarket.Core.Descent;

namespace AgdMarket.Core.Markets;

/// <summary>A good as a user gives it. Every default for a good or her seller is here.</summary>
internal sealed record GoodDraft(string Name)
{
    public const double DefaultSupply = 1;
    public const double DefaultCapacityDays = 120;

    public double? Supply { get; init; }

    public double? Price { get; init; }

    public double? Capacity { get; init; }

    public double? Stock { get; init; }

    public SellerDraft Seller { get; init; } = new();

    public Good Resolve(double totalBudget, int goodCount)
    {
        var supply = Supply ?? DefaultSupply;
        var capacity = Capacity ?? (DefaultCapacityDays * supply);
        var kind = Seller.Rule ?? RuleKind.Warehouse;
        var lambda = Seller.Lambda ?? PricingRule.ProvedLambda(kind);
        var kappa = Seller.Kappa ?? (kind == RuleKind.Warehouse ? PricingRule.ProvedKappa(lambda, supply, capacity) : 0);
        var price = Price ?? (totalBudget / (goodCount * supply));
        return new Good(
            Name,
            supply,
            price,
            capacity,
            Stock ?? (capacity / 2),
            new PricingRule(kind, lambda, kappa, new PriceBounds(totalBudget / supply)),
            Seller.Schedule ?? Schedule.Default,
            Seller.Delay ?? SignalDelay.None);
    }
}

internal sealed record SellerDraft(
    RuleKind? Rule = null,
    double? Lambda = null,
    double? Kappa = null,
    Schedule? Schedule = null,
    SignalDelay? Delay = null)
{
    public SellerDraft Over(SellerDraft defaults) => new(
        Rule ?? defaults.Rule,
        Lambda ?? defaults.Lambda,
        Kappa ?? defaults.Kappa,
        Schedule ?? defaults.Schedule,
        Delay ?? defaults.Delay);
}
