namespace AgdMarket.Formats.Tables;

/// <summary>The three columns of a long table, which has a row per purchase.</summary>
internal sealed record LongColumns(int Buyer, int Good, int Amount)
{
    public int[] All => [Buyer, Good, Amount];

    /// <summary>Null for a wide table, which has a row per buyer and a column per good.</summary>
    public static LongColumns? Choose(Table table, ImportOptions options, Action<string> note)
    {
        if (options.Long is { } list)
        {
            return options.Transpose
                ? throw new InputException(
                    "--transpose does not go with --long. To swap buyers and goods, swap their columns in --long."
                )
                : Named(table, list);
        }

        if (options.Transpose || LongGuess.Of(table, options.Budget) is not { } guess)
        {
            return null;
        }

        var columns = guess.Columns;
        if (options.Goods is { } goods && !(guess.IsPlain && columns.HasGoodAmong(table, goods)))
        {
            return null;
        }

        if (!guess.IsPlain)
        {
            throw new InputException(
                $"{table.Source} seems to have a row per purchase. Name its columns of buyers, goods and amounts, "
                    + $"as in --long {columns.AsOption(table)}. If it has a column per good, choose those with --goods."
            );
        }

        note($"Read as a row per purchase, as with --long {columns.AsOption(table)} (buyer, good, amount).");
        return columns;
    }

    private static LongColumns Named(Table table, string list)
    {
        InputException LacksHeader() =>
            new(
                $"{table.Source}: the first row holds numbers where the columns' names should be. "
                    + "Add a header, or use --no-header."
            );

        if (table.Headers.All(CellNumbers.LooksNumeric))
        {
            throw LacksHeader();
        }

        if (Selection.OfEveryColumn(table, "--long").Many(list) is not [var buyer, var good, var amount])
        {
            throw new InputException("--long takes three columns, by name or position: BUYER,GOOD,AMOUNT.");
        }

        var header = table.Headers[amount];
        return CellNumbers.LooksNumeric(header) && !Years.IsOne(header)
            ? throw LacksHeader()
            : new LongColumns(buyer, good, amount);
    }

    /// <summary>Whether a list from --goods names goods in the rows, and not columns of the table.</summary>
    private bool HasGoodAmong(Table table, string list)
    {
        var names = list.Split(',', StringSplitOptions.TrimEntries)
            .Where(name => !CellNumbers.LooksNumeric(name))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        return !table.Headers.Any(names.Contains) && table.Column(Good).Any(names.Contains);
    }

    /// <summary>As it can be typed in a shell.</summary>
    private string AsOption(Table table)
    {
        bool IsSafe(string header) =>
            header.Any(char.IsLetter)
            && header.All(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '_' or '-' or '.')
            && table.Headers.Count(other => other == header) == 1;

        var names = All.Select(column => IsSafe(table.Headers[column]) ? table.Headers[column] : $"{column + 1}");
        var list = string.Join(',', names);
        return list.Contains(' ') ? $"\"{list}\"" : list;
    }
}
