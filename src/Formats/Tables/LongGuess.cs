namespace AgdMarket.Formats.Tables;

/// <summary>The columns that make a table look as if it had a row per purchase.</summary>
/// <param name="Columns">The likeliest ones.</param>
/// <param name="IsPlain">
/// Whether it can be read so without asking: it is two columns of text and one of numbers.
/// </param>
internal sealed record LongGuess(LongColumns Columns, bool IsPlain)
{
    /// <summary>Null for a table that looks wide. A column of budgets is no part of the layout.</summary>
    public static LongGuess? Of(Table table, string? budget = null)
    {
        var shape = new TableShape(table);
        bool IsLayout(int column) =>
            table.Headers[column].Length > 0
            && !table.Headers[column].Equals(budget, StringComparison.OrdinalIgnoreCase);

        int[] named = [.. Enumerable.Range(0, table.Headers.Length).Where(IsLayout)];
        int[] numbers = [.. named.Except(shape.Text).Where(column => !HoldsKeys(table, column))];
        if ((ByHeaders(table, shape, named, numbers) ?? ByRepeats(table, shape, named, numbers)) is not { } columns)
        {
            return null;
        }

        var isPlain =
            named.Length == columns.All.Length
            && shape.Text.Contains(columns.Buyer)
            && shape.Text.Contains(columns.Good)
            && !named.Any(column => LongHeaders.IsFromMelt(table.Headers[column]));
        return new LongGuess(columns, isPlain);
    }

    /// <summary>One header names buyers and another goods, and the rest of the table bears that out.</summary>
    private static LongColumns? ByHeaders(Table table, TableShape shape, int[] named, int[] numbers)
    {
        // Under "book" or "game", numbers are more likely what was spent on that good.
        bool CanNameGoods(int column) =>
            shape.Text.Contains(column)
            || HoldsKeys(table, column)
            || LongHeaders.IsFromMelt(table.Headers[column])
            || table.Headers[column].ToLowerInvariant() is "good" or "item" or "product" or "movie";

        if (
            Likeliest(table, named, LongHeaders.RankAsBuyer) is not { } buyer
            || Likeliest(table, named.Where(CanNameGoods), LongHeaders.RankAsGood) is not { } good
            || numbers.Except([buyer, good]).ToArray() is not [var first, ..] others
        )
        {
            return null;
        }

        var amount = Likeliest(table, others, LongHeaders.RankAsAmount);
        var isBorneOut = amount is not null
            ? others.Length == 1 || Repeats(table, buyer) || HoldsKeys(table, good)
            : Repeats(table, buyer) && (HoldsKeys(table, good) || (others.Length == 1 && shape.Text.Contains(good)));
        return isBorneOut ? new LongColumns(buyer, good, amount ?? first) : null;
    }

    /// <summary>There is one column of amounts, and the labels beside it repeat in changing combinations.</summary>
    private static LongColumns? ByRepeats(Table table, TableShape shape, int[] named, int[] numbers)
    {
        if (numbers is not [var amount])
        {
            return null;
        }

        int[] labels = [.. named.Except(numbers)];
        int[] keys = [.. labels.Where(column => Repeats(table, column) && table.Column(column).Distinct().Count() > 1)];
        var namesEachRow = shape.LabelColumn is { } label && shape.Text.Contains(label) && !Repeats(table, label);
        if (keys is not [var first, var second, ..] || namesEachRow)
        {
            return null;
        }

        var combinations = Enumerable
            .Range(0, table.RowCount)
            .Select(row => string.Join('\n', keys.Select(column => table[row, column])));
        if (LongHeaders.RankAsAmount(table.Headers[amount]) is null && combinations.Distinct().Count() < table.RowCount)
        {
            return null;
        }

        var isReversed =
            LongHeaders.RankAsGood(table.Headers[first]) is not null
            || LongHeaders.RankAsBuyer(table.Headers[second]) is not null;
        return isReversed ? new LongColumns(second, first, amount) : new LongColumns(first, second, amount);
    }

    private static int? Likeliest(Table table, IEnumerable<int> columns, Func<string, int?> rank) =>
        columns
            .Where(column => rank(table.Headers[column]) is not null)
            .OrderBy(column => rank(table.Headers[column]))
            .Select(column => (int?)column)
            .FirstOrDefault();

    private static bool HoldsKeys(Table table, int column) =>
        LongHeaders.NamesCodes(table.Headers[column])
        || table.Headers[column].Equals("year", StringComparison.OrdinalIgnoreCase);

    private static bool Repeats(Table table, int column)
    {
        HashSet<string> seen = [];
        return table.Column(column).Any(cell => cell.Length > 0 && !seen.Add(cell));
    }
}
