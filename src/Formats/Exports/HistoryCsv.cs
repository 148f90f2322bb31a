using AgdMarket.Core.Live;

namespace AgdMarket.Formats.Exports;

/// <summary>A market's history as a tidy table, with a row per sample and good.</summary>
internal static class HistoryCsv
{
    public static void Write(Stream stream, IReadOnlyList<string> goods, IEnumerable<Sample> samples)
    {
        using var csv = new CsvExport(stream, "day", "good", "price", "equilibriumPrice", "excessDemand", "stock", "gap");
        foreach (var sample in samples)
        {
            for (var good = 0; good < sample.Prices.Length; good++)
            {
                csv.Row(sample.Day, goods[good], sample.Prices[good], sample.EquilibriumPrices?[good], sample.ExcessDemands[good], sample.Stocks[good], sample.Gap);
            }
        }
    }
}
