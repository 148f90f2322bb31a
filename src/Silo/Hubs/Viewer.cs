using AgdMarket.Core.Control;
using AgdMarket.Core.Frames;
using AgdMarket.Silo.Access;
using AgdMarket.Silo.Api;

namespace AgdMarket.Silo.Hubs;

/// <summary>
/// One connection that watches one market. It holds only the newest frame, so a slow browser skips frames and slows
/// nobody.
/// </summary>
internal sealed class Viewer(IClientConnection client, Caller caller, bool wantsChanges)
{
    private readonly int _copy = CopyId.Parse(caller.MarketId).Copy;
    private readonly Lock _gate = new();
    private Follower? _follower;
    private long _firstSequence;

    /// <summary>The newest frames, until they are sent.</summary>
    private SharedFrames? _waiting;

    /// <summary>Whether a message, at first the first frame, is on its way. Its sender then looks for more.</summary>
    private bool _isSending = true;
    private bool _hasEnded;
    private bool _isUnseated;
    private bool _mustSayGone;

    /// <summary>The player whom this connection keeps present. Null once its key has lost the seat.</summary>
    public string? PlayerId => _isUnseated ? null : caller.SeatHere?.PlayerId;

    public bool IsDoingHomework => PlayerId is not null && caller is { IsSolo: true, CourseId: not null };

    /// <summary>Sends the first frame, and then goes on sending those that are offered.</summary>
    public async Task Begin(FirstFrame first)
    {
        if (HasLostSeat(first.Frame))
        {
            _isUnseated = true;
            await client.Send(Unseated());
            return;
        }

        await client.Send(first.Call);
        _follower = wantsChanges ? new Follower(_copy, caller, first.Frame) : null;
        _firstSequence = first.Frame.Sequence;
        SendWhatWaits().Ignore();
    }

    /// <summary>Unless the connection is backed up, the frame is written to it before this returns.</summary>
    public void Offer(SharedFrames frames)
    {
        lock (_gate)
        {
            if (!_hasEnded)
            {
                _waiting = frames;
                StartSending();
            }
        }
    }

    /// <summary>Stops the frames. If the market is gone, the client is told so.</summary>
    public void End(bool isGone)
    {
        lock (_gate)
        {
            _hasEnded = true;
            _mustSayGone = isGone;
            _waiting = isGone ? _waiting : null;
            StartSending();
        }
    }

    private void StartSending()
    {
        if (!_isSending)
        {
            _isSending = true;
            SendWhatWaits().Ignore();
        }
    }

    private async Task SendWhatWaits()
    {
        while (TrySendNext(out var sent))
        {
            await sent;
        }
    }

    /// <summary>
    /// A connection that follows again gets a new viewer. A late message from this one would spoil the picture that the
    /// new one's changes start from, so it joins the connection's queue before <see cref="End"/> returns, or never.
    /// </summary>
    private bool TrySendNext(out ValueTask sent)
    {
        lock (_gate)
        {
            var call = TakeNextCall();
            _isSending = call is not null;
            sent = call is null ? ValueTask.CompletedTask : client.Send(call);
            return _isSending;
        }
    }

    private ClientCall? TakeNextCall()
    {
        var shared = _waiting;
        _waiting = null;
        if (_isUnseated)
        {
            return null;
        }

        if (shared is null || shared.Frames.Sequence <= _firstSequence)
        {
            var gone = _mustSayGone ? new ClientCall("Gone", caller.MarketId) : null;
            _mustSayGone = false;
            return gone;
        }

        if (HasLostSeat(shared.Frames.Copies[_copy]))
        {
            _isUnseated = true;
            return Unseated();
        }

        return _follower?.Advance(shared) ?? shared.WholeFrame(_copy, caller);
    }

    private bool HasLostSeat(MarketFrame frame) => PlayerId is not null && FrameViews.SeatOf(caller, frame) is null;

    private ClientCall Unseated() => new("Unseated", caller.MarketId);
}
