using System.Globalization;
using System.Text.RegularExpressions;

namespace AgdMarket.Formats.Tables;

/// <summary>Which of a table's columns hold amounts, and which one names its rows.</summary>
internal sealed partial class TableShape
{
    /// <summary>A first column of years names buyers, but in a regression it is data.</summary>
    public TableShape(Table table, bool yearsAreLabels = true)
    {
        var columns = Enumerable
            .Range(0, table.Headers.Length)
            .Where(column => table.Column(column).Any(cell => cell.Length > 0))
            .ToList();

        bool NumbersTheRows(int column)
        {
            var isFirst = column == columns[0];
            return HoldsRowNumbers(table, column, isFirst) || (yearsAreLabels && isFirst && HoldsYears(table, column));
        }

        RowNumbers = [.. columns.Where(NumbersTheRows)];
        Numeric = [.. columns.Except(RowNumbers).Where(column => IsMostlyNumbers(table, column))];
        Text = [.. columns.Except(RowNumbers).Except(Numeric)];
        var labels = Text.Where(column => Numeric.Length == 0 || column < Numeric[0]).Concat(RowNumbers).ToList();
        LabelColumn = labels.Count > 0 ? labels[0] : null;
        RowLabels = [.. Enumerable.Range(0, table.RowCount).Select(row => LabelOf(table, row))];
    }

    public int[] RowNumbers { get; }

    /// <summary>One bad cell does not make a column text: it would be dropped where it should be reported.</summary>
    public int[] Numeric { get; }

    public int[] Text { get; }

    public int? LabelColumn { get; }

    public string[] RowLabels { get; }

    public static bool NamesRowNumbers(string header) => RowNumberHeader().IsMatch(header);

    /// <summary>Chooses columns for an option. Under a header, positions skip the labels and row numbers.</summary>
    public Selection Pick(Table table, string option) =>
        table.IsNamedByPosition
            ? Selection.OfEveryColumn(table, option)
            : new(
                option,
                table.ColumnWord,
                table.Headers,
                [.. Enumerable.Range(0, table.Headers.Length).Except(RowNumbers).Where(column => column != LabelColumn)]
            );

    private static bool HoldsYears(Table table, int column) =>
        table.Headers[column].Equals("year", StringComparison.OrdinalIgnoreCase)
        || Years.AreConsecutive(table.Column(column).Where(cell => !Totals.IsLabel(cell)));

    private static bool IsMostlyNumbers(Table table, int column)
    {
        var cells = table.Column(column).Where(cell => !CellNumbers.IsEmpty(cell)).ToList();
        return 2 * cells.Count(CellNumbers.ResemblesNumber) >= cells.Count;
    }

    /// <summary>
    /// A short count of 1, 2, 3 under a name of its own could well be a good, so it takes the header or a long run to
    /// tell.
    /// </summary>
    private static bool HoldsRowNumbers(Table table, int column, bool isFirst)
    {
        const int ConvincingRun = 8;
        var header = table.Headers[column];
        var cells = table.Column(column).Where(cell => cell.Length > 0 && !Totals.IsLabel(cell)).ToList();
        bool CountsFrom(int start) =>
            cells.Index().All(cell => cell.Item == (cell.Index + start).ToString(CultureInfo.InvariantCulture));
        return IsMostlyNumbers(table, column)
            && (
                NamesRowNumbers(header)
                || (isFirst && header.Length == 0)
                || (cells.Count >= ConvincingRun && (CountsFrom(0) || CountsFrom(1)))
            );
    }

    [GeneratedRegex(
        @"^(#|id|.+[ _]id|index|no\.?|nr\.?|row|row[ _.]?(names?|numbers?)|unnamed: 0|\.\.\.1)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex RowNumberHeader();

    private string LabelOf(Table table, int row)
    {
        if (LabelColumn is not { } column || table[row, column].Length == 0)
        {
            return $"buyer {row + 1}";
        }

        var label = table[row, column];
        return RowNumbers.Contains(column) && CellNumbers.LooksNumeric(label) ? $"buyer {label}" : label;
    }
}
