using AgdMarket.Core.Demand;
using AgdMarket.Core.Equilibria;
using AgdMarket.Core.Markets;

namespace AgdMarket.Grains.Markets;

/// <summary>A live market's economy as its shocks arrive, and the equilibrium of it, which is solved off the grain's thread.</summary>
internal sealed class Fundamentals(Scenario scenario) : IDisposable
{
    private const int ShocksShown = 60;

    private readonly Dictionary<(ShockKind, int), double> _levels = [];
    private CancellationTokenSource? _solving;
    private Task<Equilibrium>? _solution;
    private int _applied;

    public Economy Economy { get; private set; } = Economy.Of(scenario with { Shocks = [] });

    public ShockFrame[] LatestShocks { get; private set; } = [];

    /// <summary>Null while it is being solved.</summary>
    public Equilibrium? Equilibrium => _solution is { IsCompletedSuccessfully: true } ? _solution.Result : null;

    /// <summary>Applies the shocks up to a day. The task ends when the equilibrium is known, or at once if nothing has changed.</summary>
    public Task AdvanceTo(double day, Scenario market)
    {
        // Nothing passes an entry that the market has yet to admit.
        Shock[] due = [.. market.Shocks.Skip(_applied).TakeWhile(shock => shock.Day <= day && !(shock.Kind == ShockKind.Enter && shock.Target >= scenario.Goods.Length))];
        if (due.Length == 0 && _solution is not null)
        {
            return Task.CompletedTask;
        }

        _applied += due.Length;
        LatestShocks = [.. LatestShocks.Concat(due.Select(Describe)).TakeLast(ShocksShown)];
        var economy = Economy = Economy.After(due);
        Dispose();
        _solving = new CancellationTokenSource();
        var cancellation = _solving.Token;
        return _solution = Task.Run(() => EquilibriumSolver.Solve(economy, cancellation: cancellation), cancellation);
    }

    public void Dispose()
    {
        _solving?.Cancel();
        _solving?.Dispose();
        _solving = null;
    }

    private ShockFrame Describe(Shock shock)
    {
        if (shock.Entrant is { } entrant)
        {
            return new ShockFrame(shock.Day, shock.Kind, true, entrant.Name, entrant.Supply, null);
        }

        var isSupply = shock.Kind == ShockKind.Supply;
        var was = _levels.GetValueOrDefault((shock.Kind, shock.Target), isSupply ? scenario.Goods[shock.Target].Supply : scenario.Buyers[shock.Target].Budget);
        _levels[(shock.Kind, shock.Target)] = shock.Level;
        return isSupply
            ? new ShockFrame(shock.Day, shock.Kind, shock.Level > was, scenario.Goods[shock.Target].Name, shock.Level, was)
            : new ShockFrame(shock.Day, shock.Kind, shock.Level > was, null, null, was, scenario.BuyerLabel(shock.Target), shock.Level);
    }
}
