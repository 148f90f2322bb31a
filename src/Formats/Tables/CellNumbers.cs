using System.Globalization;
using System.Text.RegularExpressions;

namespace AgdMarket.Formats.Tables;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>Reads a table's cells as numbers, with one decimal mark for the whole table.</summary>
internal sealed partial class CellNumbers
{
    private static readonly HashSet<string> EmptyMarks = new(["", "NA", "N/A", "#N/A", "NaN", "null", "-", "--", "---", "–", "—"], StringComparer.OrdinalIgnoreCase);

    private readonly Table _table;

    /// <summary>Null where no cell settles it.</summary>
    private readonly DecimalMark? _mark;

    public CellNumbers(Table table, DecimalMark? stated)
    {
        _table = table;
        _mark = stated ?? Enumerable.Range(0, table.Headers.Length)
            .SelectMany(table.Column)
            .Select(cell => (Parse(cell, DecimalMark.Point), Parse(cell, DecimalMark.Comma)) switch
            {
                (not null, null) => DecimalMark.Point,
                (null, not null) => DecimalMark.Comma,
                _ => (DecimalMark?)null,
            })
            .Where(mark => mark is not null)
            .GroupBy(mark => mark)
            .MaxBy(votes => votes.Count())?.Key;
    }

    public static bool IsEmpty(string cell) => EmptyMarks.Contains(cell);

    public static bool LooksNumeric(string cell) => (Parse(cell, DecimalMark.Point) ?? Parse(cell, DecimalMark.Comma)) is not null;

    /// <summary>Whether a cell is meant as a number, though perhaps with a sign or a unit that cannot be read.</summary>
    public static bool ResemblesNumber(string cell) => LooksNumeric(cell) || DecoratedNumber().IsMatch(cell);

    /// <summary>The likeliest number in a cell, which <see cref="Read"/> may yet refuse.</summary>
    public double? Peek(int row, int column) => Parse(_table[row, column], _mark ?? DecimalMark.Point);

    /// <summary>The number in a cell, or null if it is empty.</summary>
    public double? Read(int row, int column)
    {
        var cell = _table[row, column];
        if (IsEmpty(cell))
        {
            return null;
        }

        // With commas between its cells, a file's points are decimal points.
        var mark = _mark ?? (_table.CommaSeparated && !cell.Contains(',') ? DecimalMark.Point : null);
        var value = Parse(cell, mark ?? DecimalMark.Point);
        if (mark is null && value != Parse(cell, DecimalMark.Comma))
        {
            throw Error(row, column, "can be read with a decimal mark or with a thousands separator. Say which with --decimal point or --decimal comma");
        }

        return value switch
        {
            null when LooksNumeric(cell) => throw Error(row, column, $"does not fit the table's decimal {mark.ToString()!.ToLowerInvariant()}. Use one decimal mark throughout"),
            null => throw Error(row, column, "is not a number. Write a plain one, without a unit"),
            _ when !double.IsFinite(value.Value) => throw Error(row, column, "is too large"),
            _ => value,
        };
    }

    public InputException Error(int row, int column, string fault) => new($"{_table.PlaceOf(row, column)}: {Spelling.Quote(_table[row, column])} {fault}.");

    private static double? Parse(string cell, DecimalMark mark)
    {
        if (!(mark == DecimalMark.Point ? WithPoint() : WithComma()).IsMatch(cell))
        {
            return null;
        }

        var (kept, dropped) = mark == DecimalMark.Point ? ('.', ',') : (',', '.');
        var plain = string.Concat(cell.Where(letter => letter != dropped && letter is not (' ' or '\'' or '’'))).Replace(kept, '.').Replace('−', '-');
        return double.Parse(plain, NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"^[-+−]?(([0-9]+|[1-9][0-9]{0,2}([, '’][0-9]{3})+)(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^[-+−]?(([0-9]+|[1-9][0-9]{0,2}([. '’][0-9]{3})+)(,[0-9]*)?|,[0-9]+)([eE][-+]?[0-9]+)?$")]
    private static partial Regex WithComma();

    [GeneratedRegex(@"^[-+−(\p{Sc}'="" ]*[0-9][0-9., '’]*[-)%\p{Sc}"" ]*$")]
    private static partial Regex DecoratedNumber();
}
