using AgdMarket.Core.Actors;
using AgdMarket.Core.Agents;
using AgdMarket.Core.Control;
using AgdMarket.Core.History;
using AgdMarket.Core.Marks;

namespace AgdMarket.Core.Copies;

/// <summary>The actors that a market calls.</summary>
internal interface IMarketActors
{
    IActorRef<ISeller> Seller(AgentKey key);

    IActorRef<IBuyers> Buyers(AgentKey key);

    IActorRef<IHistory> History(CopyId copy);

    IActorRef<IMarkKeeper> Course(string id);
}
