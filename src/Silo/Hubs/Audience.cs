using AgdMarket.Grains.Markets;
using AgdMarket.Silo.Api;
using Microsoft.AspNetCore.SignalR;

namespace AgdMarket.Silo.Hubs;

/// <summary>Who watches what on this web host. Each market is fetched once, however many watch it, and only while any do.</summary>
internal sealed class Audience(MarketCatalog markets, IHubContext<MarketHub> hub, IHostApplicationLifetime lifetime, ILogger<Audience> logger)
{
    private const int MostMarketsPerConnection = 16;

    /// <summary>A first frame's history is cut to about this many good-samples, and never more than a chart can show.</summary>
    private const int HistoryBudget = 15_000, MostSamples = 800, FewestSamples = 20;

    private readonly Lock _gate = new();
    private readonly Dictionary<string, MarketFeed> _feeds = [];
    private readonly Dictionary<string, Dictionary<string, Viewer>> _connections = [];

    public async Task Add(string connectionId, string id, Role role)
    {
        Remove(connectionId, id);
        var viewer = new Viewer(hub.Clients.Client(connectionId), id);
        lock (_gate)
        {
            var watched = _connections.TryGetValue(connectionId, out var known) ? known : _connections[connectionId] = [];
            watched[id] = watched.Count < MostMarketsPerConnection
                ? viewer
                : throw new HubException($"429: One connection may watch {MostMarketsPerConnection} markets. Unwatch one first.");
            var feed = _feeds.TryGetValue(id, out var running) ? running : _feeds[id] = new MarketFeed(markets[id], logger, lifetime.ApplicationStopping);
            feed.Add(viewer);
        }

        try
        {
            // She is in the feed already, so no frame can fall between this one and the next that she gets.
            var frame = await markets[id].Look();
            var history = await markets.HistoryOf(id).Read(Math.Clamp(HistoryBudget / frame.Goods.Length, FewestSamples, MostSamples));
            await viewer.Begin(frame with { History = history, Role = role.ToString().ToLowerInvariant() });
        }
        catch
        {
            Remove(connectionId, id);
            throw;
        }
    }

    /// <summary>Takes a connection out of one market's audience, or out of all.</summary>
    public void Remove(string connectionId, string? id)
    {
        lock (_gate)
        {
            var watched = _connections.GetValueOrDefault(connectionId) ?? [];
            foreach (var (marketId, viewer) in watched.Where(entry => id is null || entry.Key == id).ToList())
            {
                watched.Remove(marketId);
                viewer.End(isGone: false);
                if (_feeds[marketId].Remove(viewer) == 0 && _feeds.Remove(marketId, out var feed))
                {
                    feed.Dispose();
                }
            }

            if (watched.Count == 0)
            {
                _connections.Remove(connectionId);
            }
        }
    }
}
