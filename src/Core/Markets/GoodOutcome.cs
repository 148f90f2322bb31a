namespace AgdMarket.Core.Markets;

/// <summary>How a good stands on some day, in the simulator or live.</summary>
internal sealed record GoodOutcome(double Price, double ExcessDemand, Books Books);
