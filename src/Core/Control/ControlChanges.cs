using AgdMarket.Core.Actors;
using AgdMarket.Core.Frames;
using AgdMarket.Core.Live;
using AgdMarket.Core.Markets;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Core.Control;

/// <summary>What each change of a market stores. A change that is not allowed throws, and nothing is stored.</summary>
internal static class ControlChanges
{
    public static MarketControl Open(string id, MarketOpening opening)
    {
        var scenario = opening.Scenario;
        var summary = new MarketSummary(
            id,
            scenario.Name,
            opening.Paused ? MarketStatus.Paused : MarketStatus.Running,
            Day: 0,
            scenario.Days,
            opening.DaysPerSecond,
            scenario.Goods.Length,
            scenario.Buyers.Length,
            opening.Copies,
            IsGame: scenario.Game is not null
        );

        // A lobby may become a hall, and a course has as many attempts running as a hall has copies.
        var isOneOfMany = opening.JoinRules.Grows || opening.Course is { IsHomework: true };
        var mostCopies = isOneOfMany ? Limits.MostLiveCopies(scenario) : opening.Copies;
        var cohortCount = Cohort.CountFor(scenario, mostCopies);
        return new MarketControl(summary, opening.HostKeyHash, cohortCount, Epoch: 0, HostShocks: [], EntryPrices: [])
        {
            IsSolo = opening.IsSolo,
            Hints = opening.Hints,
            JoinRules = opening.JoinRules,
            Course = opening.Course,
            EarlierRounds = opening.Lesson.Rounds.LastOrDefault()?.Number ?? 0,
        };
    }

    public static MarketControl WithStatus(this MarketControl control, MarketStatus status) =>
        control with
        {
            Summary = control.Summary with { Status = status },
        };

    public static MarketControl WithSpeed(this MarketControl control, double daysPerSecond) =>
        control with
        {
            Summary = control.Summary with { DaysPerSecond = daysPerSecond },
        };

    /// <summary>
    /// Adds copies to a lobby. No price has moved yet, so a good that the host has added found the same prices in all.
    /// </summary>
    public static MarketControl WithCopies(this MarketControl control, int copies) =>
        control with
        {
            Summary = control.Summary with { Copies = copies },
            EntryPrices = Array.ConvertAll(control.EntryPrices, byCopy =>
                Enumerable.Repeat(byCopy[0], copies).ToArray()
            ),
        };

    /// <summary>Adds a shock on the control's day, whatever day it has. The scenario has all shocks so far.</summary>
    public static MarketControl WithHostShock(this MarketControl control, Shock shock, Scenario scenario)
    {
        if (control.HostShocks.Length >= Limits.HostShocks)
        {
            throw new RefusedException(
                Refusal.Conflict,
                $"This market has had its limit of {Wording.Number(Limits.HostShocks)} shocks from its host."
            );
        }

        var today = shock.Kind switch
        {
            ShockKind.Supply or ShockKind.Budget => shock.On(control.Summary.Day),
            ShockKind.Enter => EntryToday(shock, control.Summary, scenario),
        };
        if (
            control.Course is not null
            && CourseLimits.PastLimit(scenario.With(today), control.Summary.Copies) is { } limit
        )
        {
            throw new RefusedException(Refusal.Conflict, limit);
        }

        return control with
        {
            HostShocks = [.. control.HostShocks, today],
        };
    }

    /// <summary>
    /// Lets goods enter. Buyers' tastes for a new good depend on the prices when it enters, so those are stored.
    /// </summary>
    public static MarketControl WithEntries(this MarketControl control, Good[] entrants, double[][] pricesByCopy)
    {
        // Where several goods enter at once, each finds those before it at their opening prices.
        double[][] PricesFoundBy(Good entrant, int index) =>
            [.. pricesByCopy.Select(prices => (double[])[.. prices, .. entrants[..index].Select(good => good.Price)])];

        return control with
        {
            EntryPrices = [.. control.EntryPrices, .. entrants.Select(PricesFoundBy)],
            Summary = control.Summary with { GoodCount = control.Summary.GoodCount + entrants.Length },
        };
    }

    /// <summary>
    /// A new good's name is checked and its index is chosen here, because another good may have entered since the
    /// request was read.
    /// </summary>
    private static Shock EntryToday(Shock shock, MarketSummary summary, Scenario scenario)
    {
        var goods = scenario.AllGoods();
        if (goods.Any(good => good.Name == shock.Entrant!.Name))
        {
            throw new RefusedException(Refusal.Conflict, "There is already a good of that name.");
        }

        if (Limits.PastLiveLimit(scenario.With(shock with { Target = goods.Length }), summary.Copies) is { } limit)
        {
            throw new RefusedException(Refusal.Conflict, limit);
        }

        var index = goods.Count(good => good.OpensOn <= summary.Day);
        return shock.On(summary.Day) with { Target = index };
    }
}
