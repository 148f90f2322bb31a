namespace AgdMarket.Core.Markets;

internal enum ShockKind
{
    Supply,
    Budget,
}

/// <summary>From a day on, the supply of the good or the budget of the buyer at index <paramref name="Target"/> has a new level.</summary>
internal sealed record Shock(double Day, ShockKind Kind, int Target, double Level);
