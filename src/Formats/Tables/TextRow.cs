namespace AgdMarket.Formats.Tables;

/// <summary>The trimmed cells of one row of a file, and the line on which it starts.</summary>
internal sealed record TextRow(int Line, string[] Cells)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public int Filled => Cells.Count(cell => cell.Length > 0);
}
