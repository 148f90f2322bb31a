using AgdMarket.Core.Actors;

namespace AgdMarket.Grains.Courses;

/// <summary>Calls many of a course's markets, a few at a time, so that its students can play on meanwhile.</summary>
internal static class MarketBatches
{
    private static readonly ParallelOptions FewAtATime = new() { MaxDegreeOfParallelism = 8 };

    /// <summary>A market that has been deleted, or that a crash kept from opening, is passed over.</summary>
    public static Task ForEach<T>(IEnumerable<T> markets, Func<T, Task> call) =>
        Parallel.ForEachAsync(markets, FewAtATime, async (market, _) =>
        {
            try
            {
                await call(market);
            }
            catch (RefusedException refused) when (refused.Refusal == Refusal.NotFound)
            {
                // It has nothing to give or to forget.
            }
        });
}
