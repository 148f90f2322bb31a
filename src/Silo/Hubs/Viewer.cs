using System.Threading.Channels;
using AgdMarket.Grains.Markets;
using Microsoft.AspNetCore.SignalR;

namespace AgdMarket.Silo.Hubs;

/// <summary>One connection watching one market. She holds only the newest frame, so a slow browser skips frames and slows nobody.</summary>
internal sealed class Viewer(IClientProxy client, string marketId)
{
    private readonly Channel<MarketFrame> _newest = Channel.CreateBounded<MarketFrame>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest, SingleReader = true });

    private volatile bool _isGone;

    public async Task Begin(MarketFrame first)
    {
        await client.SendAsync("Frame", first);
        _ = Forward(first.Sequence);
    }

    public void Offer(MarketFrame frame) => _newest.Writer.TryWrite(frame);

    public void End(bool isGone)
    {
        _isGone = isGone;
        _newest.Writer.TryComplete();
    }

    private async Task Forward(long firstSequence)
    {
        await foreach (var frame in _newest.Reader.ReadAllAsync())
        {
            if (frame.Sequence > firstSequence)
            {
                await client.SendAsync("Frame", frame);
            }
        }

        if (_isGone)
        {
            await client.SendAsync("Gone", marketId);
        }
    }
}
