using AgdMarket.Core;
using AgdMarket.Formats.Tables;

namespace AgdMarket.Formats.Matrices;

/// <summary>Turns columns of text into columns of 0 and 1, which a fit can take.</summary>
internal static class Indicators
{
    private const int MostCategories = 50;

    public static bool HoldsTruths(IEnumerable<string> cells) =>
        cells.Any(IsTruth) && cells.All(cell => IsTruth(cell) || CellNumbers.IsEmpty(cell));

    public static double OfTruth(string cell) => bool.Parse(cell) ? 1 : 0;

    /// <summary>A column for each category but the first in the alphabet, for which the intercept stands.</summary>
    public static IEnumerable<(string Name, double[] Values)> OfCategories(
        string header,
        string[] cells,
        Action<string> note
    )
    {
        string[] categories =
        [
            .. cells.Distinct().Order(StringComparer.OrdinalIgnoreCase).ThenBy(cell => cell, StringComparer.Ordinal),
        ];
        if (categories.Length < 2 || categories.Length > MostCategories || categories.Length == cells.Length)
        {
            throw new InputException(
                $"--columns: {Spelling.Quote(header)} holds {Wording.Count(categories.Length, "different text")} "
                    + $"in {Wording.Count(cells.Length, "row")}. A column of categories needs 2 to {MostCategories}, "
                    + "and fewer than it has rows. Take it out of the list."
            );
        }

        note(
            $"{Spelling.Quote(header)} became {Wording.Count(categories.Length - 1, "indicator column")}. "
                + $"Each coefficient is the difference from {Spelling.Quote(categories[0])}."
        );
        double[] Indicator(string category) => Array.ConvertAll(cells, cell => cell == category ? 1.0 : 0);

        return categories.Skip(1).Select(category => ($"{header}={category}", Indicator(category)));
    }

    private static bool IsTruth(string cell) => bool.TryParse(cell, out _);
}
