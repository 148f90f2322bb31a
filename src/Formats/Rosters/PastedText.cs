using System.Text.RegularExpressions;
using AgdMarket.Formats.Tables;

namespace AgdMarket.Formats.Rosters;

/// <summary>Splits text into rows, and knows the lists in which a comma does not part two columns.</summary>
internal static partial class PastedText
{
    public static List<TextRow> Rows(string text, string source)
    {
        var lines = text.Split(["\r\n", "\r", "\n"], StringSplitOptions.None);
        var filled = Grid.Collect(lines.Select((line, index) => new TextRow(index + 1, [TextRow.Tidy(line)])), source);
        var isTabbed = lines.Count(line => line.Trim().Contains('\t')) * 2 > filled.Count;
        if (!isTabbed && IsAddressList(filled) && filled[0][0].Split(',', ';').Count(IsHeader) < 2)
        {
            return [.. filled.Skip(IsHeader(filled[0][0]) ? 1 : 0).SelectMany(Addresses)];
        }

        if (!isTabbed && filled.TrueForAll(line => NumberAndName().IsMatch(line[0])))
        {
            return filled.ConvertAll(line => line with { Cells = line[0].Split(' ', 2) });
        }

        var grid = DelimitedText.Split(text, source, isTabbed ? "\t" : null);
        var rows = grid.Rows;
        var header = HeaderRow.Find(rows, new RosterOptions());
        if (header is null && rows is [{ Filled: > 2 } only] && !isTabbed && only.Cells.All(CellShapes.IsWords))
        {
            throw new InputException($"{source}, line {only.Line}: put each student on a line of her own.");
        }

        var isSplitAtCommas = grid.PointsAreDecimal;
        if (!isSplitAtCommas)
        {
            return rows;
        }

        if (header is not { } index)
        {
            return
                rows.TrueForAll(row => row.Filled < 2 || row.Cells.All(cell => !IsIdLike(cell))) && !HasUsernames(rows)
                ? rows.ConvertAll(Rejoin)
                : rows.ConvertAll(row => RejoinName(row, lines[row.Line - 1]));
        }

        if (rows[index].Cells.Length == 1 && HeaderWords.KindOf(rows[index][0]).IsName())
        {
            return rows.ConvertAll(Rejoin);
        }

        RefuseExtraCells(rows[index..], source);
        return rows;
    }

    private static bool IsIdLike(string cell) => CellShapes.IsCode(cell) || CellShapes.IsEmail(cell);

    private static bool IsHeader(string cell) => HeaderWords.KindOf(cell).IsPersonal();

    private static bool HasUsernames(List<TextRow> rows) =>
        rows.Count > 0
        && rows.TrueForAll(row => row.Filled > 1)
        && CellShapes.Guess(rows, rows[0].Cells.Length).Contains(ColumnKind.Username);

    private static TextRow Rejoin(TextRow row) =>
        row with
        {
            Cells = [string.Join(", ", row.Cells.Where(cell => cell.Length > 0))],
        };

    /// <summary>Beside an id, two cells of words with a comma and a space between them are "Last, First".</summary>
    private static TextRow RejoinName(TextRow row, string line)
    {
        var first = Array.FindIndex(row.Cells, CellShapes.IsWords);
        if (first < 0 || !CellShapes.IsWords(row[first + 1]) || !row.Cells.Any(IsIdLike))
        {
            return row;
        }

        var name = $"{row[first]}, {row[first + 1]}";
        return line.Contains(name, StringComparison.Ordinal)
            ? row with
            {
                Cells = [.. row.Cells[..first], name, .. row.Cells[(first + 2)..]],
            }
            : row;
    }

    /// <summary>A comma in a name without quotes would move the cells after it under the wrong headers.</summary>
    private static void RefuseExtraCells(List<TextRow> rows, string source)
    {
        if (rows.Find(row => row.Cells.Skip(rows[0].Cells.Length).Any(cell => cell.Length > 0)) is { } wide)
        {
            throw new InputException(
                $"{source}, line {wide.Line} has more cells than the header. "
                    + "Put double quotes around a name that holds a comma, or give every column a header."
            );
        }
    }

    /// <summary>As a mail program writes its recipients, with any number of them on a line.</summary>
    private static bool IsAddressList(List<TextRow> lines) =>
        lines.Exists(line => NamedAddress().IsMatch(line[0]))
        || (lines.Count > 0 && lines.TrueForAll(line => Parts(line[0]).All(CellShapes.IsEmail)));

    private static IEnumerable<TextRow> Addresses(TextRow line)
    {
        var start = 0;
        foreach (Match address in NamedAddress().Matches(line[0]))
        {
            var before = line[0][start..address.Index];
            var bare = BareAddresses().Match(before).Value;
            foreach (var email in Parts(bare))
            {
                yield return line with
                {
                    Cells = [email],
                };
            }

            var name = before[bare.Length..].Trim(' ', ',', ';', '"', '\'');
            yield return line with
            {
                Cells = [address.Groups[1].Value, name],
            };
            start = address.Index + address.Length;
        }

        var rest = line[0][start..].Trim(' ', ',', ';', '"');
        foreach (var entry in Parts(rest).All(CellShapes.IsEmail) ? Parts(rest) : [rest])
        {
            yield return line with
            {
                Cells = [entry],
            };
        }
    }

    private static string[] Parts(string text) => text.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"<([^\s@<>]+@[^\s@<>]+)>")]
    private static partial Regex NamedAddress();

    [GeneratedRegex(@"^[ ,;]*([^\s@,;""]+@[^\s@,;""]+ ?[,;] ?)*")]
    private static partial Regex BareAddresses();

    [GeneratedRegex(@"^[A-Za-z]{0,3}[0-9]{4,} \p{L}[^0-9;|@]*$")]
    private static partial Regex NumberAndName();
}
