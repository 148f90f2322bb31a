using AgdMarket.Core.Markets;
using AgdMarket.Core.Seats;

namespace AgdMarket.Core.Live;

/// <summary>
/// Decides who sets a live seller's price: a player while she holds the seat and has been seen lately, and otherwise
/// the rule. It records each move. Here <c>day</c> is the market's time, and <c>seconds</c> is the wall clock's.
/// </summary>
internal sealed class LiveSeat
{
    public const double DefaultAwaySeconds = 30;
    public const int PricesPerSecond = 20;
    private const int MostStintsKept = 100;

    private readonly LiveSeller _seller;
    private double _lastSeenSeconds;

    // A token bucket limits her prices. It holds one second's worth, and each price takes a token.
    private double _tokens = PricesPerSecond;
    private double _tokensCountedSeconds;

    /// <summary>A restart is not the player's fault, so she counts as seen now.</summary>
    public LiveSeat(LiveSeller seller, SeatRecord record, double seconds)
    {
        _seller = seller;
        _lastSeenSeconds = seconds;
        Record = record;
        seller.PlayerPrices = record.PlayerPrices;
    }

    public SeatRecord Record { get; private set; }

    /// <summary>When the player will count as away unless she is seen. Null if there is none, or she is away.</summary>
    public double? AwayAtSeconds(double awaySeconds) => Record.PlayerPrices ? _lastSeenSeconds + awaySeconds : null;

    public SeatSnapshot TakeSnapshot() => new(Record, _seller.Accounts.State, _seller.Accounts.Tally);

    /// <summary>Undoes the moves since a snapshot. The seller must have had no turn and no order since then.</summary>
    public void GoBackTo(SeatSnapshot snapshot)
    {
        Record = snapshot.Record;
        _seller.Accounts = (snapshot.State, snapshot.Tally);
        _seller.PlayerPrices = Record.PlayerPrices;
    }

    /// <summary>Gives a seat that can be taken to a player. The rule goes on pricing for one who is away.</summary>
    public void Take(Player player, double day, double seconds, bool isAway = false)
    {
        DropUnplayedHolder(day);
        _lastSeenSeconds = seconds;
        var settled = _seller.Settle(day, newPrice: null);
        var stint = new Stint(Record.StintCount + 1, player, settled.LastActed, settled.Books);
        Record = Record with
        {
            Stints = [.. Record.Stints.TakeLast(MostStintsKept - 1), stint],
            StintCount = stint.Number,
        };
        RecordMove(MoveKind.Joined, stint);
        if (isAway)
        {
            RecordMove(MoveKind.Away, stint with { AwaySince = stint.FromDay });
        }
    }

    /// <summary>
    /// Gives the latest stint to the same person with another key or browser. If she had left, the stint goes on, and
    /// she counts as away from that day until she is seen.
    /// </summary>
    public void Restore(Player player, double day)
    {
        var stint = Record.Stints[^1] with { Player = player };
        if (stint.End is { } end)
        {
            _seller.Settle(day, newPrice: null);
            RecordMove(MoveKind.Away, stint with { End = null, AwaySince = end.Day });
        }
        else
        {
            Record = Record with { Stints = [.. Record.Stints[..^1], stint] };
        }
    }

    /// <summary>Her moves stay, because her neighbours' points are worked out from them.</summary>
    public void Anonymize(string person)
    {
        Stint Anonymized(Stint stint) =>
            stint.Player.Person == person ? stint with { Player = Player.Erased(person) } : stint;
        Record = Record with { Stints = Array.ConvertAll(Record.Stints, Anonymized) };
    }

    /// <summary>Counts a price against her limit. Returns false if she is setting prices too often.</summary>
    public bool TryTakeToken(double seconds)
    {
        var refill = (seconds - _tokensCountedSeconds) * PricesPerSecond;
        var tokens = Math.Min(_tokens + refill, PricesPerSecond);
        if (tokens < 1)
        {
            return false;
        }

        _tokens = tokens - 1;
        _tokensCountedSeconds = seconds;
        return true;
    }

    public void SetPrice(double price, double day, double seconds)
    {
        MarkSeen(day, seconds);
        _seller.Settle(day, price);
        var stint = Record.Current!;
        RecordMove(MoveKind.Price, stint with { PricesSet = stint.PricesSet + 1 });
    }

    /// <summary>Ends the current stint, which frees the seat.</summary>
    public void Release(bool wasRemoved, double day)
    {
        var stint = Record.Current!;
        var settled = _seller.Settle(day, newPrice: null);
        var end = new StintEnd(settled.LastActed, settled.Books, wasRemoved);
        RecordMove(wasRemoved ? MoveKind.Removed : MoveKind.Left, EndAbsence(stint, end.Day) with { End = end });

        // Someone who came and went in the lobby has not played, so her stint is not kept. In a pause she has seen the
        // seat's books, so her browser stays tied to it.
        if (end.Day == stint.FromDay && (end.Day == 0 || stint.Player.BrowserHash is null))
        {
            Record = Record with { Stints = Record.Stints[..^1] };
        }
    }

    /// <summary>Records that the player is there. If she was away, she sets the price again from now on.</summary>
    public void MarkSeen(double day, double seconds)
    {
        _lastSeenSeconds = seconds;
        if (Record.Current is { AwaySince: not null } stint)
        {
            var settled = _seller.Settle(day, newPrice: null);
            RecordMove(MoveKind.Back, EndAbsence(stint, settled.LastActed));
        }
    }

    /// <summary>
    /// An open connection marks its player as seen. When it turns out to have been dead since some time, this undoes
    /// the marks that it made after that.
    /// </summary>
    public void BackdateLastSeen(double sinceSeconds) => _lastSeenSeconds = Math.Min(_lastSeenSeconds, sinceSeconds);

    /// <summary>Lets the rule take over if the player has not been seen for <paramref name="awaySeconds"/>.</summary>
    public void NoticeSilence(double day, double seconds, double awaySeconds)
    {
        if (seconds >= AwayAtSeconds(awaySeconds))
        {
            var settled = _seller.Settle(day, newPrice: null);
            RecordMove(MoveKind.Away, Record.Current! with { AwaySince = settled.LastActed });
        }
    }

    /// <summary>Drops the oldest page of the recent moves, once that has been stored on its own.</summary>
    public void DropPage() => Record = Record with { RecentMoves = Record.RecentMoves[SeatRecord.MovesPerPage..] };

    private static Stint EndAbsence(Stint stint, double day) =>
        stint with
        {
            AwayDays = stint.AwayDaysBy(day),
            AwaySince = null,
        };

    /// <summary>
    /// Someone who loses the seat without having set a price may join anew, and must not be listed twice.
    /// </summary>
    private void DropUnplayedHolder(double day)
    {
        if (Record.Stints is not [.. var earlier, { PricesSet: 0 } last] || !(last.End is null || last.MayReturn))
        {
            return;
        }

        if (last.End is null)
        {
            Release(wasRemoved: false, day);
        }

        Record = Record with { Stints = earlier };
    }

    /// <summary>Adds a move, and replaces the latest stint with the given one, as the move has left it.</summary>
    private void RecordMove(MoveKind kind, Stint stint)
    {
        // A seller's time never runs backwards, so day 0 asks how she stood when her books were just settled.
        var seen = _seller.Report(day: 0, updatesSeen: long.MaxValue);
        var move = new Move(seen.Day, kind, stint.Number, seen.Price, seen.Books.Stock, seen.Signal);
        var isKept = Record.MoveCount < SeatRecord.MostMovesKept;
        Record = Record with
        {
            Stints = [.. Record.Stints[..^1], stint],

            // Past the limit it stays one above, which says that some moves were not kept.
            MoveCount = Record.MovesKept + 1,
            RecentMoves = isKept ? [.. Record.RecentMoves, move] : Record.RecentMoves,
        };
        _seller.PlayerPrices = Record.PlayerPrices;
    }
}

/// <summary>All that a player's move changes.</summary>
internal readonly record struct SeatSnapshot(SeatRecord Record, SellerState State, Tally Tally);
