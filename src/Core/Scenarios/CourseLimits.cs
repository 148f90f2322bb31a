namespace AgdMarket.Core.Scenarios;

/// <summary>What one course may make the server do. docs/course.md promises the same.</summary>
internal static class CourseLimits
{
    public const int Assignments = 50;
    public const int Attempts = 20;
    public const int AttemptsRunning = 500;
    public const int Games = 200;
    public const int UnfinishedGames = 5;
    public const int RequestBytes = 4 * 1024 * 1024;

    private const int Goods = 30;
    private const int Pairs = 5000;
    private const int Shocks = 200;
    private const int Sellers = 3000;

    /// <summary>In one copy, from its first day to its last. The built-in games take up to 5,000.</summary>
    private const int Turns = 100_000;

    public static int MostCopies(Scenario scenario) => Math.Min(Sellers / scenario.AllGoods().Length, Limits.Copies);

    /// <summary>Why a course cannot play this many copies of a scenario, or null if it can.</summary>
    public static string? PastLimit(Scenario scenario, int copies)
    {
        if (scenario.Game is null)
        {
            return "A course plays games, and this scenario is none. Add \"game\": {} to it.";
        }

        var goods = scenario.AllGoods();
        var turns = goods.Sum(good => Math.Ceiling(scenario.LiveDays!.Value / good.Schedule.ShortestGap));
        (double Count, int Most, string What)[] sizes =
        [
            (goods.Length, Goods, "goods"),
            (scenario.CountPairsWithEntrants(), Pairs, "pairs of a buyer and a good"),
            (scenario.Shocks.Length, Shocks, "shocks"),
            (turns, Turns, "turns of its sellers (its days over each seller's shortest gap)"),
            ((double)goods.Length * copies, Sellers, "seats in all its copies"),
        ];
        return sizes
            .Where(size => size.Count > size.Most)
            .Select(size =>
                $"A course's game may have {Wording.Number(size.Most)} {size.What}, "
                + $"and this would have {Wording.Number(size.Count)}."
            )
            .FirstOrDefault();
    }
}
