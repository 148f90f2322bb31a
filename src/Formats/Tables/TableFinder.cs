using AgdMarket.Core;

namespace AgdMarket.Formats.Tables;

/// <summary>Finds the table among a file's titles, notes and empty columns, and says what it leaves out.</summary>
internal static class TableFinder
{
    /// <summary>The header and the rows under it, all of one width, and the place in the file of each column that is kept.</summary>
    public static (List<TextRow> Rows, int[] FileColumns) Find(List<TextRow> rows, string source, Action<string> note)
    {
        DropTextAround(rows, note);
        if (rows.Count < 2)
        {
            throw new InputException($"{source} has no rows of data. A table needs a header, and then rows of numbers.");
        }

        // R writes no header over its row names.
        if (rows.Skip(1).All(row => row.Cells.Length == rows[0].Cells.Length + 1) && rows.Skip(1).Any(row => CellNumbers.LooksNumeric(row.Cells[^1]))
            && rows.Skip(1).Select(row => row[0]).Distinct().Count() == rows.Count - 1)
        {
            note("The header is one cell short, so the first column was taken as row names.");
            rows[0] = rows[0] with { Cells = ["", .. rows[0].Cells] };
        }

        var filled = CountFilled(rows);
        var width = WidthBesideNotes(rows, filled);

        // A number just past the header was pushed there by a separator inside a cell.
        if (rows.Find(row => CellNumbers.ResemblesNumber(row[width])) is { } wide)
        {
            throw new InputException(
                $"{source}, line {wide.Line}: this row has {wide.Cells.Length} cells, but the header on line {rows[0].Line} has {width}. " +
                "Put quotes around any cell that holds the separator, or give that column a name.");
        }

        if (rows.FindAll(row => row.Cells.Skip(width).Any(cell => cell.Length > 0)) is { Count: > 0 } annotated)
        {
            note($"Left out text beside the table: {Describe(annotated.Select(row => row with { Cells = row.Cells[width..] }))}.");
        }

        int[] columns = [.. Enumerable.Range(0, width).Where(column => filled[column] > 0)];
        if ((long)rows.Count * columns.Length > Grid.MostCells)
        {
            throw new InputException($"{source} passes the limit of {Wording.Number(Grid.MostCells)} cells.");
        }

        return ([.. rows.Select(row => row.Cells.Length == columns.Length && width == columns.Length ? row : row with { Cells = [.. columns.Select(column => row[column])] }).Where(row => row.Filled > 0)], columns);
    }

    private static int[] CountFilled(List<TextRow> rows)
    {
        var filled = new int[rows.Max(row => row.Cells.Length) + 1];
        foreach (var row in rows)
        {
            for (var column = 0; column < row.Cells.Length; column++)
            {
                filled[column] += row.Cells[column].Length > 0 ? 1 : 0;
            }
        }

        return filled;
    }

    /// <summary>The table ends with its last header, or at an empty column past which no header has only numbers under it.</summary>
    private static int WidthBesideNotes(List<TextRow> rows, int[] filled)
    {
        bool IsData(int column) =>
            rows[0][column].Length > 0 && filled[column] > 1 && 2 * rows.Skip(1).Count(row => CellNumbers.ResemblesNumber(row[column]) || (row[column] != "" && CellNumbers.IsEmpty(row[column]))) >= filled[column] - 1;
        var end = Array.FindLastIndex(rows[0].Cells, cell => cell.Length > 0) + 1;
        var lastData = Enumerable.Range(0, end).Reverse().FirstOrDefault(IsData, end);
        return Array.IndexOf(filled, 0, lastData, end - lastData) is >= 0 and var gap ? gap : end;
    }

    /// <summary>A title or a note fills one cell of a wider table, or leaves empty some columns that most rows of numbers fill.</summary>
    private static void DropTextAround(List<TextRow> rows, Action<string> note)
    {
        if (rows.Count == 0 || rows.Max(row => row.Filled) < 2)
        {
            return;
        }

        var data = rows.FindAll(row => row.Cells.Any(CellNumbers.ResemblesNumber));
        int[] usual = data.Count == 0 ? [] : [.. CountFilled(data).Index().Where(column => 2 * column.Item > data.Count).Select(column => column.Index).Skip(1)];
        var header = rows.FindIndex(row => row.Filled > 1 && usual.All(column => row[column].Length > 0));
        var above = header > 0 && usual.Length > 1 && !usual.Any(column => CellNumbers.ResemblesNumber(rows[header][column]) || CellNumbers.IsEmpty(rows[header][column]))
            ? rows[..header]
            : [.. rows.TakeWhile(row => row.Filled == 1 && !row.Cells.Any(CellNumbers.LooksNumeric))];
        var below = rows.Skip(above.Count + 1).Reverse()
            .TakeWhile(row => row.Filled <= Math.Max(usual.Length, 1) && !row.Cells.Any(cell => CellNumbers.ResemblesNumber(cell) || (cell.Length > 0 && CellNumbers.IsEmpty(cell))))
            .Reverse().ToList();
        foreach (var (prose, where) in new[] { (above, "above"), (below, "below") }.Where(part => part.Item1.Count > 0))
        {
            note($"Left out text {where} the table: {Describe(prose)}.");
        }

        rows.RemoveRange(rows.Count - below.Count, below.Count);
        rows.RemoveRange(0, above.Count);
    }

    private static string Describe(IEnumerable<TextRow> rows) =>
        Wording.List(rows.Select(row => $"line {row.Line}, {Spelling.Quote(string.Join(' ', row.Cells.Where(cell => cell.Length > 0)))}"));
}
