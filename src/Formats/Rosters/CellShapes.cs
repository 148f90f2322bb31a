using System.Text.RegularExpressions;
using AgdMarket.Formats.Tables;

namespace AgdMarket.Formats.Rosters;

/// <summary>Tells what a column holds from its cells, where no header says so.</summary>
internal static partial class CellShapes
{
    public static bool IsEmail(string cell) => Email().IsMatch(cell);

    public static bool IsDamaged(string cell) => Damaged().IsMatch(cell);

    /// <summary>One word with a digit, which is neither a date nor a mark with decimals.</summary>
    public static bool IsCode(string cell) =>
        cell.Any(char.IsAsciiDigit) && !cell.Contains(' ') && !cell.Contains('@') && !DateOrDecimal().IsMatch(cell);

    /// <summary>Marks and row numbers are shorter.</summary>
    public static bool IsLongCode(string cell) => cell.Length >= 4 && IsCode(cell);

    public static bool IsWords(string cell) => cell.Any(char.IsLetter) && !IsCode(cell) && !IsEmail(cell);

    /// <summary>Whether more than half of a column's filled cells pass the test.</summary>
    public static bool Mostly(this List<TextRow> rows, int column, Func<string, bool> test) =>
        rows.Where(row => row[column].Length > 0).Sum(row => test(row[column]) ? 1 : -1) > 0;

    /// <summary>
    /// The kinds of the columns: at most one number, one email, one username and a name in one or two.
    /// </summary>
    public static ColumnKind[] Guess(List<TextRow> rows, int width)
    {
        var kinds = new ColumnKind[width];
        if (Enumerable.Range(0, width).Where(column => rows.Exists(row => row[column] != "")).ToList() is [var only])
        {
            kinds[only] = ColumnKind.FullName;
            return kinds;
        }

        int First(Func<int, bool> test) =>
            Enumerable.Range(0, width).FirstOrDefault(column => kinds[column] == ColumnKind.Other && test(column), -1);

        void Mark(ColumnKind kind, Func<int, bool> test)
        {
            if (First(test) is >= 0 and var column)
            {
                kinds[column] = kind;
            }
        }

        Mark(ColumnKind.StudentNumber, column => rows.Mostly(column, IsLongCode) && Varies(rows, column));
        Mark(ColumnKind.Email, column => rows.Mostly(column, IsEmail));
        if (First(column => rows.Mostly(column, cell => IsWords(cell) && !IsUsername(cell))) >= 0)
        {
            Mark(ColumnKind.Username, column => AreUsernames(rows, column) && Varies(rows, column));
        }

        if (!kinds.Any(kind => kind.IsId()))
        {
            Mark(ColumnKind.OtherId, column => column < 2 && rows.Mostly(column, IsCode));
        }

        var name = First(column => rows.Mostly(column, IsWords));
        if (name >= 0)
        {
            var isSplit =
                First(column => column == name + 1 && rows.Mostly(column, cell => cell.Length > 1 && IsWords(cell))) > 0
                && !rows.Mostly(name, cell => cell.Contains(' '));
            kinds[name] = isSplit ? ColumnKind.FirstName : ColumnKind.FullName;
            Mark(ColumnKind.LastName, column => isSplit && column == name + 1);
        }

        return kinds;
    }

    private static bool IsUsername(string cell) =>
        cell.Any(char.IsAsciiLetterLower) && !cell.Any(letter => char.IsUpper(letter) || letter == ' ');

    private static bool AreUsernames(List<TextRow> rows, int column) =>
        rows.Mostly(column, IsUsername) && rows.TrueForAll(row => row[column] == "" || IsUsername(row[column]));

    /// <summary>A course's code has the shape of an id, but is the same all the way down.</summary>
    private static bool Varies(List<TextRow> rows, int column) =>
        rows.Count <= 2 || rows.DistinctBy(row => row[column]).Count() * 2 > rows.Count;

    [GeneratedRegex(@"^[^\s@,;<>|]+@[^\s@,;<>|]+$")]
    private static partial Regex Email();

    [GeneratedRegex(@"^(\d{1,3}[.,]\d+%?|\d{4}-\d\d-\d\d(T.*)?|\d\d?[./-]\d\d?[./-]\d{2,4})$")]
    private static partial Regex DateOrDecimal();

    /// <summary>A number with an exponent, or a formula's error. 12E345 may be a real id.</summary>
    [GeneratedRegex(@"^(\d([.,]\d+[eE]\+?|[eE]\+)\d+|#N/A|#[A-Z/0]+[!?])$")]
    private static partial Regex Damaged();
}
