using System.Collections.Concurrent;
using AgdMarket.Core.Frames;
using AgdMarket.Core.Players;
using AgdMarket.Silo.Access;
using AgdMarket.Silo.Contracts;
using AgdMarket.Silo.Hubs;

namespace AgdMarket.Tests.Web;

/// <summary>What one connection is sent, and in which order, when it keeps up and when it is backed up.</summary>
public sealed class ViewerTests
{
    private const string Id = RandomFrames.MarketId;

    private static readonly Caller Host = new(Id, IsHost: true, Seat: null, IsSolo: false);
    private static readonly Caller Player = new(Id, false, new Seat(Id, "bread", RandomFrames.PlayerId, "Ann"), false);

    private readonly MarketFrame _first = new RandomFrames(2).First();
    private readonly Connection _connection = new();

    [Fact]
    public async Task AConnectionThatKeepsUpGetsEveryFrame()
    {
        var viewer = await Begin(Host);
        viewer.Offer(Later(1));
        viewer.Offer(Later(2));
        Assert.Equal([1, 2], StepsOfChanges());
    }

    [Fact]
    public async Task AConnectionThatIsBackedUpSkipsToTheNewestFrame()
    {
        var viewer = await Begin(Host);
        _connection.BackUp();
        for (var step = 1; step <= 50; step++)
        {
            viewer.Offer(Later(step));
        }

        Assert.Equal([1], StepsOfChanges());
        _connection.Drain();
        await Check.Eventually(() => StepsOfChanges().Length > 1);
        Assert.Equal([1, 50], StepsOfChanges());
    }

    [Theory]
    [InlineData(0, new[] { "Frame" })]
    [InlineData(1, new[] { "Frame", "Change" })]
    public async Task AFrameOfferedEarlyFollowsTheFirstIfItIsNewer(int step, string[] methods)
    {
        var viewer = new Viewer(_connection, Host, wantsChanges: true);
        viewer.Offer(Later(step));
        await viewer.Begin(new FirstFrame(_first, new ClientCall("Frame", _first)));
        Assert.Equal(methods, _connection.Methods);
    }

    [Fact]
    public async Task AViewerThatWasReplacedSendsNothingMore()
    {
        var viewer = await Begin(Host);
        _connection.BackUp();
        viewer.Offer(Later(1));

        // A frame waits behind the stalled one. Gone is sent last of all, so it shows that the viewer has finished.
        viewer.Offer(Later(2));
        viewer.End(isGone: false);
        viewer.Offer(Later(3));
        viewer.End(isGone: true);
        _connection.Drain();
        await Check.Eventually(() => _connection.Methods.Contains("Gone"));
        Assert.Equal(["Frame", "Change", "Gone"], _connection.Methods);
    }

    [Fact]
    public async Task AnUnseatedPlayerIsToldOnceAndSentNothingMore()
    {
        var viewer = await Begin(Player);
        var emptied = _first with { Goods = Array.ConvertAll(_first.Goods, good => good with { Seat = null }) };
        viewer.Offer(Later(1, emptied));
        viewer.Offer(Later(2, emptied));
        viewer.End(isGone: true);
        Assert.Equal(["Frame", "Unseated"], _connection.Methods);
    }

    private async Task<Viewer> Begin(Caller caller)
    {
        var viewer = new Viewer(_connection, caller, wantsChanges: true);
        await viewer.Begin(new FirstFrame(_first, new ClientCall("Frame", _first)));
        return viewer;
    }

    private SharedFrames Later(int steps, MarketFrame? like = null)
    {
        var frame = (like ?? _first) with { Sequence = _first.Sequence + steps };
        return new SharedFrames(new FrameSet(frame.Sequence, [frame]), RecentTurns.None);
    }

    private double?[] StepsOfChanges()
    {
        var changes = _connection.Calls.Select(call => call.Argument).OfType<FrameChange>();
        return [.. changes.Select(change => change.Market[0] - _first.Sequence)];
    }

    private sealed class Connection : IClientConnection
    {
        private TaskCompletionSource? _drained;

        public string Id => "connection";

        public ConcurrentQueue<ClientCall> Calls { get; } = [];

        public IEnumerable<string> Methods => Calls.Select(call => call.Method);

        public void BackUp() => _drained = new TaskCompletionSource();

        public void Drain() => _drained!.SetResult();

        public ValueTask Send(ClientCall call)
        {
            Calls.Enqueue(call);
            return new ValueTask(_drained?.Task ?? Task.CompletedTask);
        }
    }
}
