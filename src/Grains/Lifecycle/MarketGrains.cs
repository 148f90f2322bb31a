using AgdMarket.Core.Actors;
using AgdMarket.Core.Agents;
using AgdMarket.Core.Control;
using AgdMarket.Core.Copies;
using AgdMarket.Core.History;
using AgdMarket.Core.Marks;
using AgdMarket.Grains.Agents;
using AgdMarket.Grains.History;
using AgdMarket.Grains.Hosting;
using AgdMarket.Grains.Marks;

namespace AgdMarket.Grains.Lifecycle;

/// <summary>Finds the grains of a market's agents, histories and course.</summary>
internal sealed class MarketGrains(IGrainFactory grains, LocalActors local) : IMarketActors
{
    public IActorRef<ISeller> Seller(AgentKey key) =>
        new GrainRef<ISeller>(grains.GetGrain<ISellerGrain>(key.ToString()), local);

    public IActorRef<IBuyers> Buyers(AgentKey key) =>
        new GrainRef<IBuyers>(grains.GetGrain<IBuyerGrain>(key.ToString()), local);

    public IActorRef<IHistory> History(CopyId copy) =>
        new GrainRef<IHistory>(grains.GetGrain<IHistoryGrain>(copy.ToString()), local);

    public IActorRef<IMarkKeeper> Course(string id) =>
        new GrainRef<IMarkKeeper>(grains.GetGrain<ICourseGrain>(id), local);
}
