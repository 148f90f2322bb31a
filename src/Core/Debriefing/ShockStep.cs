using AgdMarket.Core.Frames;
using AgdMarket.Core.Markets;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Core.Debriefing;

/// <summary>
/// The shocks of one day, which a debrief shows as one step. Where a game has too many such days, a step has several.
/// </summary>
/// <param name="Number">Counts the game's steps, from 1.</param>
/// <param name="Day">The day of its first shock.</param>
/// <param name="LastDay">The day of its last shock.</param>
/// <param name="Count">How many shocks it has.</param>
/// <param name="Shocks">Its shocks in order, or the last 12 of them.</param>
internal sealed record ShockStep(int Number, double Day, double LastDay, int Count, ShockFrame[] Shocks)
{
    private const int MostSteps = 40;
    private const int MostShocksListed = 12;

    /// <summary>Each step costs an equilibrium and a curve, so steps times buyer-good pairs is bounded.</summary>
    private const int MostPairsInAllSteps = 40_000;

    /// <summary>
    /// The steps of a game that ended on a day. Shocks of day 0 belong to its opening, and those of its last instant
    /// changed nothing.
    /// </summary>
    public static ShockStep[] AllOf(Scenario scenario, double lastDay)
    {
        var describer = new ShockDescriber(scenario);
        describer.After(scenario.Shocks.TakeWhile(shock => shock.Day <= 0));
        ShockStep Describe(Shock[] shocks, int index) =>
            new(
                index + 1,
                shocks[0].Day,
                shocks[^1].Day,
                shocks.Length,
                [.. describer.After(shocks).TakeLast(Math.Min(shocks.Length, MostShocksListed))]
            );

        var days = scenario.Shocks.Where(shock => shock.Day > 0 && shock.Day < lastDay).GroupBy(shock => shock.Day);
        var mostSteps = (int)Math.Clamp(MostPairsInAllSteps / scenario.CountPairsWithEntrants(), 1, MostSteps);
        var dayCount = days.Count();
        var steps = days.Index().GroupBy(day => day.Index * mostSteps / dayCount, day => day.Item);
        return [.. steps.Select((step, index) => Describe([.. step.SelectMany(day => day)], index))];
    }
}
