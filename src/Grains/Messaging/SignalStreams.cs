using Orleans.Streams;

namespace AgdMarket.Grains.Messaging;

/// <summary>
/// The streams between agents. Each agent has an inbox: the stream in her kind's namespace with her grain's key, to which
/// she is implicitly subscribed. They may lose, repeat and reorder, so they never hold the only copy of anything.
/// </summary>
internal static class SignalStreams
{
    public const string Provider = "signals";
    public const string Prices = "prices";
    public const string Demand = "demand";
    public const string Values = "values";

    public static ISiloBuilder AddSignalStreams(this ISiloBuilder silo) => silo.AddMemoryStreams(Provider, streams =>
    {
        streams.ConfigureStreamPubSub(StreamPubSubType.ImplicitOnly);

        // Queues are polled, so each costs a little even when idle, and the period is most of a signal's travel time.
        streams.ConfigurePartitioning(2);
        streams.ConfigurePullingAgent(agent => agent.Configure(options =>
        {
            options.GetQueueMsgsTimerPeriod = TimeSpan.FromMilliseconds(4);
            options.MaxEventDeliveryTime = TimeSpan.FromSeconds(5);
        }));

        // By default delivered messages stay in memory for up to half an hour. Ours are worthless within seconds.
        streams.ConfigureCacheEviction(cache => cache.Configure(options =>
        {
            options.DataMinTimeInCache = TimeSpan.FromSeconds(2);
            options.DataMaxAgeInCache = TimeSpan.FromSeconds(3);
        }));
    });
}
