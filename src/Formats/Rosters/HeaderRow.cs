using AgdMarket.Formats.Tables;

namespace AgdMarket.Formats.Rosters;

/// <summary>Finds the header of a class list, which may stand under a title or be missing.</summary>
internal static class HeaderRow
{
    private const int RowsSearched = 30;

    /// <summary>The index of the row that names the most ids and names, or null if the list has no header.</summary>
    public static int? Find(List<TextRow> rows, RosterOptions options)
    {
        bool IsKnown(string cell) =>
            HeaderWords.KindOf(cell).IsPersonal()
            || (
                cell.Any(char.IsLetter)
                && new[] { options.IdColumn, options.NameColumn }.Contains(cell, StringComparer.OrdinalIgnoreCase)
            );

        // One known word may also be a student's role or surname.
        bool IsHeader(TextRow row, int index) =>
            row.Cells.Count(IsKnown) switch
            {
                0 => false,
                1 => !row.Cells.Any(IsStudentsId)
                    && rows.Take(index).All(IsTitle)
                    && (index == 0 || row.Filled > 1 || row.Cells.Any(IsNeverAName)),
                _ => !row.Cells.Any(CellShapes.IsEmail),
            };

        var known = rows.Take(RowsSearched)
            .Index()
            .Where(row => IsHeader(row.Item, row.Index))
            .OrderByDescending(row => (row.Item.Cells.Count(IsKnown), row.Item.Filled))
            .Select(row => (int?)row.Index)
            .FirstOrDefault();
        return known ?? (HasWordsAboveIds(rows) ? 0 : null);
    }

    private static bool IsTitle(TextRow row) => (row.Filled == 1 && !IsStudentsId(row[0])) || row[0].EndsWith(':');

    private static bool IsNeverAName(string cell) =>
        HeaderWords.Key(cell) is "name" or "names" or "fullname" or "studentname" or "id" or "studentid" or "email";

    private static bool IsStudentsId(string cell) =>
        CellShapes.IsEmail(cell) || (CellShapes.IsLongCode(cell) && cell.Count(char.IsAsciiDigit) >= 4);

    /// <summary>Headers in words that are not known still differ from the ids under them.</summary>
    private static bool HasWordsAboveIds(List<TextRow> rows) =>
        rows is [{ Filled: > 1 } first, _, ..]
        && !first.Cells.Any(cell => CellShapes.IsEmail(cell) || CellShapes.IsCode(cell))
        && first
            .Cells.Index()
            .Any(cell =>
                cell.Item.Any(letter => char.IsLetter(letter) && !char.IsAsciiLetterLower(letter))
                && rows[1..].Mostly(cell.Index, IsStudentsId)
            );
}
