namespace AgdMarket.Tests.Support;

internal static class FaultSeeds
{
    public static IEnumerable<int> Asked(int usual = 300)
    {
        var asked = Environment.GetEnvironmentVariable("AGDMARKET_FAULT_SEEDS") ?? $"{usual}";
        var range = Array.ConvertAll(asked.Split(".."), int.Parse);
        var first = range.Length == 1 ? 1 : range[0];
        return Enumerable.Range(first, range[^1] - first + 1);
    }
}
