using AgdMarket.Core.Scenarios;
using AgdMarket.Core.Scoring;
using AgdMarket.Core.Seats;

namespace AgdMarket.Core.Games;

/// <summary>What the three stand-ins score in a player's place. Before her first price there is only par.</summary>
internal sealed record Yardsticks(ScoreSheet Par, double? Idle, double? Expert);

/// <summary>
/// Works out the yardsticks of one copy's players, again and again as a game goes on. It keeps their replays, so that
/// each time costs only the days since the last. The answers are those that replays from day 0 would give.
/// </summary>
internal sealed class CopyYardsticks
{
    /// <summary>The moves of all seats, in order of day and then of good.</summary>
    private readonly List<(int Good, Move Move)> _moves = [];
    private readonly Dictionary<PlayerId, StintReplays> _replays = [];
    private Scenario? _scenario;

    /// <summary>How many moves of each seat are known, and the last of them.</summary>
    private (int Count, Move? Last)[] _known = [];

    /// <summary>Takes in the game as it now stands, and forgets the replays that it proves wrong.</summary>
    public void Update(Scenario scenario, Move[][] movesByGood)
    {
        // A host's shock makes a new scenario, and a seller who restarts from a checkpoint may have lost moves.
        if (!ReferenceEquals(scenario, _scenario) || !ContinuesKnownMoves(movesByGood))
        {
            _scenario = scenario;
            _known = [];
            _moves.Clear();
            _replays.Clear();
        }

        List<(int Good, Move Move)> added = [];
        foreach (var (good, moves) in movesByGood.Index())
        {
            added.AddRange(moves.Skip(good < _known.Length ? _known[good].Count : 0).Select(move => (good, move)));
        }

        _known = Array.ConvertAll(movesByGood, moves => (moves.Length, moves.LastOrDefault()));
        if (added.Count > 0)
        {
            Merge(added);
        }
    }

    /// <summary>A stint's yardsticks up to a day. With <paramref name="keepsReplays"/>, a later day is cheap.</summary>
    public Yardsticks Of(PlayerId id, Stint stint, double toDay, bool keepsReplays)
    {
        if (!_replays.TryGetValue(id, out var replays) || replays.FromDay != stint.FromDay || replays.Day > toDay)
        {
            replays = new StintReplays(_scenario!, id, stint.FromDay);
            _replays[id] = replays;
        }

        var yardsticks = replays.Until(_moves, toDay, hasSetAPrice: stint.PricesSet > 0);
        if (!keepsReplays)
        {
            replays.Release();
        }

        return yardsticks;
    }

    private bool ContinuesKnownMoves(Move[][] movesByGood) =>
        movesByGood.Length >= _known.Length
        && _known.Zip(movesByGood).All(seat => seat.Second.ElementAtOrDefault(seat.First.Count - 1) == seat.First.Last);

    /// <summary>Sellers report at slightly different times, so a new move may be older than some replays.</summary>
    private void Merge(List<(int Good, Move Move)> added)
    {
        var firstDay = added.Min(entry => entry.Move.Day);
        var unaffected = _moves.FindLastIndex(entry => entry.Move.Day < firstDay) + 1;
        var rest = _moves.Skip(unaffected).Concat(added).OrderBy(entry => (entry.Move.Day, entry.Good)).ToList();
        _moves.RemoveRange(unaffected, _moves.Count - unaffected);
        _moves.AddRange(rest);
        foreach (var (id, _) in _replays.Where(stint => stint.Value.Day >= firstDay).ToList())
        {
            _replays.Remove(id);
        }
    }

    /// <summary>One stint's replays, and their latest answer.</summary>
    private sealed class StintReplays(Scenario scenario, PlayerId id, double fromDay)
    {
        private readonly Dictionary<StandIn, StandInReplay> _replays = [];
        private Yardsticks? _latest;

        public double FromDay => fromDay;

        public double Day { get; private set; }

        public Yardsticks Until(List<(int Good, Move Move)> moves, double day, bool hasSetAPrice)
        {
            if (_latest is null || day != Day || hasSetAPrice != _latest.Idle.HasValue)
            {
                _latest = new Yardsticks(
                    ScoreOf(StandIn.Rule, moves, day),
                    hasSetAPrice ? ScoreOf(StandIn.Idle, moves, day).Score : null,
                    hasSetAPrice ? ScoreOf(StandIn.Expert, moves, day).Score : null
                );
                Day = day;
            }

            return _latest;
        }

        /// <summary>Frees the simulators. The latest answer is kept.</summary>
        public void Release() => _replays.Clear();

        private ScoreSheet ScoreOf(StandIn standIn, List<(int Good, Move Move)> moves, double day)
        {
            if (!_replays.TryGetValue(standIn, out var replay))
            {
                replay = new StandInReplay(scenario, id, fromDay, standIn);
                _replays[standIn] = replay;
            }

            return replay.ScoreUntil(moves, day);
        }
    }
}
