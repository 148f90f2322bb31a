using System.Text.RegularExpressions;
using AgdMarket.Core;

namespace AgdMarket.Formats.Tables;

/// <summary>Tells rows that add up others from rows of data. It takes a label and a sum, or one of them beyond doubt.</summary>
internal static partial class Totals
{
    /// <summary>Published totals are summed before rounding.</summary>
    private const double Rounding = 0.005;

    /// <summary>With fewer numbers than this, a row could be the sum of the others by chance.</summary>
    private const int Convincing = 12;

    public static bool IsLabel(string label) => Label().IsMatch(label);

    public static int[] RowsBeside(Table table, TableShape shape, CellNumbers numbers, int[] columns, Action<string> note)
    {
        var labels = Enumerable.Range(0, table.Headers.Length).Except(shape.Text.Skip(1)).ToList();
        List<int> kept = [], totals = [], doubtful = [];
        double[] all = new double[columns.Length], section = new double[columns.Length];
        for (var row = 0; row < table.RowCount; row++)
        {
            var (values, isLast) = (Array.ConvertAll(columns, column => numbers.Peek(row, column) ?? 0), row == table.RowCount - 1);
            var label = labels.Select(column => table[row, column]).FirstOrDefault(IsLabel);
            bool Sums(double[] above, double slack) => kept.Count > 0 && values.Zip(above).All(pair => Math.Abs(pair.First - pair.Second) <= slack * Math.Abs(pair.Second));
            var isSum = label is null ? isLast && kept.Count > 2 && columns.Length > 1 && Sums(all, 1e-9) : Sums(all, Rounding) || Sums(section, Rounding);
            if (label is null ? isSum && kept.Count * columns.Length >= Convincing : isSum || PlainLabel().IsMatch(label))
            {
                totals.Add(row);
                Array.Clear(section);
                continue;
            }

            doubtful.AddRange(isSum || label is not null ? [row] : []);
            kept.Add(row);
            for (var place = 0; place < values.Length; place++)
            {
                (all[place], section[place]) = (all[place] + values[place], section[place] + values[place]);
            }
        }

        if (totals.Count > 0)
        {
            note($"Left out {Wording.List(totals.Select(table.PlaceOfRow), 5)} as a total.");
        }

        if (doubtful.Count > 0)
        {
            note($"Kept {Wording.List(doubtful.Select(table.PlaceOfRow), 5)} as data, though it could be a total. If it is one, remove it.");
        }

        return kept.Count > 0 ? [.. kept] : throw new InputException($"{table.Source} has nothing but totals.");
    }

    [GeneratedRegex(@"^((grand|sub)[ -]?)?(totals?( .*)?|sum|summe|gesamt)\s*:?$", RegexOptions.IgnoreCase)]
    private static partial Regex Label();

    [GeneratedRegex(@"^((grand|sub)[ -]?)?(totals?|summe|gesamt)\s*:?$", RegexOptions.IgnoreCase)]
    private static partial Regex PlainLabel();
}
