using AgdMarket.Core;
using AgdMarket.Core.Markets;
using AgdMarket.Formats;

namespace AgdMarket.Silo;

/// <summary>What a server takes on, beyond the limits of any scenario.</summary>
internal static class LiveLimits
{
    public const int RequestBytes = 32 * 1024 * 1024;

    public static Scenario Check(Scenario scenario, string source) => scenario.Goods.Length <= Limits.LiveGoods
        ? scenario
        : throw new InputException(
            $"{source} has {Wording.Number(scenario.Goods.Length)} goods, and the limit for a live market is {Wording.Number(Limits.LiveGoods)}. Simulate it with: agdmarket run");
}
