using AgdMarket.Core.Control;
using AgdMarket.Core.Frames;
using AgdMarket.Core.Guarantees;
using AgdMarket.Core.Markets;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Core.Copies;

/// <summary>
/// A loaded market's copies and its scenario, which follow what the market has stored: the host's shocks, the goods
/// that
/// have entered, and the copies that its lobby has added.
/// </summary>
internal sealed class CopySet(Scenario opening, BriefingTerms terms, MarketServices services) : IDisposable
{
    private readonly Fundamentals _sharedFundamentals = new(opening, services.Host);
    private readonly List<MarketCopy> _copies = [];
    private int _hostShocksApplied;

    /// <summary>It is always the same list, which grows with a lobby.</summary>
    public IReadOnlyList<MarketCopy> All => _copies;

    /// <summary>The scenario that the market opened with, with the host's shocks added to its own.</summary>
    public Scenario Scenario
    {
        get => field ?? opening;
        private set;
    }

    public ScenarioConditions Conditions { get; private set; } = null!;

    public bool HasGoodsToAdmit(double day) => _copies[0].Market.PendingEntries().FirstOrDefault()?.Day <= day;

    /// <summary>Adds to a change the goods whose day has come, with the prices that they find.</summary>
    public MarketControl WithDueEntries(MarketControl control)
    {
        var pending = WithNewHostShocks(_copies[0].Market, control).PendingEntries();
        Good[] due = [.. pending.TakeWhile(entry => entry.Day <= control.Summary.Day).Select(entry => entry.Entrant!)];
        double[] PricesIn(MarketCopy copy) => [.. copy.Agents.Reports.Select(report => report.Price)];
        return control.WithEntries(due, [.. _copies.Select(PricesIn)]);
    }

    /// <summary>Brings the scenario and the copies up to what is stored. Every agent then needs a briefing.</summary>
    public void Apply(MarketControl control)
    {
        Scenario = WithNewHostShocks(Scenario, control);
        _hostShocksApplied = control.HostShocks.Length;
        terms.IsFinished = control.Summary.Status == MarketStatus.Finished;
        terms.Copies = control.Summary.Copies;
        while (_copies.Count < control.Summary.Copies)
        {
            var id = new CopyId(control.Summary.Id, _copies.Count);
            _copies.Add(new MarketCopy(id, opening, _sharedFundamentals, control, terms, services));
        }

        foreach (var copy in _copies)
        {
            copy.Apply(Scenario.Shocks, control.EntryPrices);
        }

        Conditions = new ScenarioConditions(Scenario);
    }

    public Task WhenCallsEnd() =>
        Task.WhenAll(_copies.Select(copy => Task.WhenAll(copy.Agents.WhenCallsEnd(), copy.History.Sending)));

    public void UnloadActors()
    {
        foreach (var copy in _copies)
        {
            copy.Agents.Unload();
            copy.History.Unload();
        }
    }

    public void Dispose()
    {
        _sharedFundamentals.Dispose();
        foreach (var copy in _copies)
        {
            copy.Dispose();
        }
    }

    private Scenario WithNewHostShocks(Scenario scenario, MarketControl control) =>
        control.HostShocks.Skip(_hostShocksApplied).Aggregate(scenario, (before, shock) => before.With(shock));
}
