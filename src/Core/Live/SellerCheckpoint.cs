using AgdMarket.Core.Descent;
using AgdMarket.Core.Markets;

namespace AgdMarket.Core.Live;

/// <summary>All that a live seller needs to carry on after a restart. This is a stored format.</summary>
internal sealed record SellerCheckpoint(SellerState State, Tally Tally, Turn NextTurn, Order[] Orders);

/// <summary>What was ordered, billed and made between a seller's last update and a day.</summary>
internal readonly record struct Tally(double Day, double Wanted, double Billed, double Made)
{
    public Trade AsTrade() => new(Wanted, Wanted > 0 ? Billed / Wanted : 0, Made);
}
