using AgdMarket.Core.Markets;

namespace AgdMarket.Core.Live;

/// <summary>A live seller as she stands on a day, with her latest updates.</summary>
internal sealed record SellerReport(double Day, double Price, Books Books, long Updates, bool HasHeardFromAll, SellerUpdate[] NewUpdates)
{
    public static SellerReport Opening(Good good) => new(0, good.Price, new Books(good.Stock), 0, false, []);
}

/// <summary>One update as it was measured.</summary>
/// <param name="Number">Her first update is 1.</param>
/// <param name="Day">When she acted.</param>
/// <param name="Gap">Days since her last update.</param>
/// <param name="SignalAge">Days since her signal was last known to be right: her delay, or more if messages were slower.</param>
/// <param name="IsFresh">Whether the signal had already answered her last price.</param>
/// <param name="SecondsLate">How long after it was due she acted.</param>
internal sealed record SellerUpdate(long Number, double Day, double Gap, double SignalAge, bool IsFresh, double SecondsLate);
