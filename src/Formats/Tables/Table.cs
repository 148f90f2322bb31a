using AgdMarket.Core;

namespace AgdMarket.Formats.Tables;

/// <summary>A header and the rows under it, still as text. It may be the transpose of its file, and knows each cell's place there.</summary>
internal sealed class Table
{
    private readonly List<TextRow> _grid;
    private readonly int _width;
    private readonly bool _transposed;

    private Table(string source, List<TextRow> grid, bool commaSeparated, bool transposed)
    {
        (Source, _grid, CommaSeparated, _transposed) = (source, grid, commaSeparated, transposed);
        _width = grid[0].Cells.Length;
        Headers = [.. Enumerable.Range(0, transposed ? grid.Count : _width).Select(column => this[-1, column])];
    }

    public string Source { get; }

    public bool CommaSeparated { get; }

    public string[] Headers { get; }

    public int RowCount => (_transposed ? _width : _grid.Count) - 1;

    /// <summary>What the file's author would call one of this table's columns.</summary>
    public string ColumnWord => _transposed ? "row" : "column";

    public string RowWord => _transposed ? "column" : "row";

    public string this[int row, int column] => _transposed ? _grid[column][row + 1] : _grid[row + 1][column];

    public static Table Read(ReadOnlyMemory<byte> bytes, string source, bool transpose, Action<string> note)
    {
        var (rows, commaSeparated) = DelimitedText.Read(bytes, source, note);
        DropTextAround(rows, note);
        if (rows.Count < 2)
        {
            throw new InputException($"{source} has no rows of data. A table needs a header, and then rows of numbers.");
        }

        // R writes no header over its row names.
        if (rows.Skip(1).All(row => row.Cells.Length == rows[0].Cells.Length + 1) && rows.Skip(1).Any(row => row.Cells[^1].Length > 0)
            && rows.Skip(1).Select(row => row[0]).Distinct().Count() == rows.Count - 1)
        {
            note("The header is one cell short, so the first column was taken as row names.");
            rows[0] = rows[0] with { Cells = ["", .. rows[0].Cells] };
        }

        var width = rows[0].Cells.Length;
        if (rows.Find(row => row.Cells.Skip(width).Any(cell => cell.Length > 0)) is { } wide)
        {
            throw new InputException(
                $"{source}, line {wide.Line}: this row has {wide.Cells.Length} cells, but the header on line {rows[0].Line} has {width}. " +
                "Put quotes around any cell that holds the separator.");
        }

        return new Table(source, rows, commaSeparated, transpose);
    }

    public IEnumerable<string> Column(int column) => Enumerable.Range(0, RowCount).Select(row => this[row, column]);

    public string PlaceOf(int row, int column)
    {
        var (line, fileColumn) = _transposed ? (_grid[column].Line, row + 1) : (_grid[row + 1].Line, column);
        var header = _grid[0][fileColumn];
        return $"{Source}, line {line}, column {(header.Length > 0 ? Spelling.Quote(header) : fileColumn + 1)}";
    }

    public string PlaceOfRow(int row) => _transposed ? $"column {row + 2}" : $"line {_grid[row + 1].Line}";

    /// <summary>A title above the header or a note below the data fills one cell of a table that is wider.</summary>
    private static void DropTextAround(List<TextRow> rows, Action<string> note)
    {
        static bool IsProse(TextRow row) => row.Filled == 1 && !row.Cells.Any(CellNumbers.LooksNumeric);
        if (rows.Count == 0 || rows.Max(row => row.Filled) < 2)
        {
            return;
        }

        var above = rows.TakeWhile(IsProse).ToList();
        var below = rows.Skip(above.Count + 1).Reverse().TakeWhile(IsProse).Reverse().ToList();
        foreach (var (prose, where) in new[] { (above, "above"), (below, "below") }.Where(part => part.Item1.Count > 0))
        {
            note($"Left out text {where} the table: {Wording.List(prose.Select(row => $"line {row.Line}, {Spelling.Quote(string.Concat(row.Cells))}"))}.");
        }

        rows.RemoveRange(rows.Count - below.Count, below.Count);
        rows.RemoveRange(0, above.Count);
    }
}
