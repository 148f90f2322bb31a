using AgdMarket.Core.Agents;
using AgdMarket.Core.Live;
using AgdMarket.Core.Seats;
using AgdMarket.Grains.Messaging;
using Orleans.Concurrency;
using Orleans.Placement;

namespace AgdMarket.Grains.Agents;

[Alias("seller")]
internal interface ISellerGrain : ISeller, IGrainWithStringKey;

[GrainType(TypeName), RandomPlacement, Reentrant]
internal sealed class SellerGrain()
    : AgentGrain<SellerAgent>(BuyerGrain.TypeName, (host, sender) => new(host, sender, Measures.RecordUpdate)),
        ISellerGrain
{
    public const string TypeName = "seller";

    public Task Brief(SellerBriefing briefing) => Agent.Brief(briefing);

    public Task<SellerReport?> Report(long updatesSeen) => Agent.Report(updatesSeen);

    public Task<SellerReport> Seat(long firstEpoch, Player player, bool isAway) =>
        Agent.Seat(firstEpoch, player, isAway);

    public Task<SellerReport> Restore(long firstEpoch, int stint, Player player) =>
        Agent.Restore(firstEpoch, stint, player);

    public Task<SellerReport> Anonymize(long firstEpoch, string person) => Agent.Anonymize(firstEpoch, person);

    public Task<SellerReport> SetPrice(long firstEpoch, int stint, double price) =>
        Agent.SetPrice(firstEpoch, stint, price);

    public Task<SellerReport> Release(long firstEpoch, int stint, bool wasRemoved) =>
        Agent.Release(firstEpoch, stint, wasRemoved);

    public Task<SellerReport> MarkSeen(int stint, double secondsAgo) => Agent.MarkSeen(stint, secondsAgo);

    public Task<Move[]> Moves(int seen) => Agent.Moves(seen);

    public Task<bool> Close() => Agent.Close();

    public Task Unload(long epoch) => Agent.Unload(epoch);

    protected override Task LoadAgent() => Agent.Load();

    protected override Task StopAgent() => Agent.Stop();
}
