using AgdMarket.Core.Descent;
using AgdMarket.Core.Live;
using AgdMarket.Core.Markets;

namespace AgdMarket.Grains.Markets;

/// <summary>The seller of one good. She alone owns its price, warehouse and books.</summary>
[Alias("seller")]
internal interface ISellerGrain : IGrainWithStringKey
{
    [Alias("brief")]
    Task Brief(SellerBriefing briefing);

    /// <summary>Null if she has been activated anew and needs a briefing.</summary>
    [Alias("report")]
    Task<SellerReport?> Report(long updatesSeen);

    /// <summary>Stops her and erases what she stored.</summary>
    [Alias("close")]
    Task Close();
}

/// <summary>All that a seller is told by her market. It is sent whole, so one that is missed does no harm.</summary>
internal sealed record SellerBriefing(long Epoch, SharedClock Clock, Good Good, long Seed, int[] Cohorts, Shock[] SupplyShocks);
