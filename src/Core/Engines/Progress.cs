namespace AgdMarket.Core.Engines;

/// <summary>The least value so far of a measure that must fall to a goal, and how fast it is falling.</summary>
internal sealed class Progress(double goal, double firstRound, double firstValue)
{
    private readonly List<(double Round, double Least)> _history = [(firstRound, firstValue)];

    public double FirstRound => _history[0].Round;

    /// <summary>Whether there have been two values to compare.</summary>
    public bool HasRate => _history.Count > 1;

    /// <summary>An estimate from the later half of the run, or null where that half shows no progress.</summary>
    public double? RoundsLeft { get; private set; }

    public void Record(double round, double value)
    {
        var least = Math.Min(value, _history[^1].Least);
        var halfway = _history[Math.Max(_history.FindLastIndex(past => past.Round <= round / 2), 0)];
        var rate = (Math.Log(halfway.Least) - Math.Log(least)) / (round - halfway.Round);
        RoundsLeft = rate > 0 ? Math.Ceiling(Math.Max(Math.Log(least) - Math.Log(goal), 0) / rate) : null;
        _history.Add((round, least));
    }
}
