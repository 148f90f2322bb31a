using System.Globalization;
using AgdMarket.Core;
using AgdMarket.Formats.Tables;

namespace AgdMarket.Formats.Rosters;

/// <summary>The rows under a class list's header, and what each column holds.</summary>
internal sealed class RosterTable
{
    public RosterTable(List<TextRow> rows, string source, RosterOptions options, Action<string> note)
    {
        var header = HeaderRow.Find(rows, options);
        var width = rows.Max(row => row.Cells.Length);
        Source = source;
        Rows = rows[(header + 1 ?? 0)..];
        Headers = [.. Enumerable.Range(0, width).Select(column => header is { } index ? rows[index][column] : "")];
        Kinds = header is null ? CellShapes.Guess(Rows, width) : KindsByHeader();
        IsExport = !IsOurs && HeaderWords.AreOfAnExport(Headers, Kinds);
        ChosenId = Find(options.IdColumn, "ids");
        ChosenName = Find(options.NameColumn, "names");
        if (header > 0)
        {
            note($"Skipped what stands above the header on line {rows[header.Value].Line}.");
        }
        else if (header == 0 && !Headers.Any(cell => HeaderWords.KindOf(cell).IsPersonal()))
        {
            note($"Took line {rows[0].Line} as the header.");
        }
    }

    public string Source { get; }
    public List<TextRow> Rows { get; }

    /// <summary>Empty where a column has none.</summary>
    public string[] Headers { get; }
    public ColumnKind[] Kinds { get; }

    /// <summary>Whether a learning system wrote the list, and will want its columns back.</summary>
    public bool IsExport { get; }

    /// <summary>Whether it is a course's own gradebook or list of links.</summary>
    public bool IsOurs => Headers is ["studentId", "name", ..];
    public int? ChosenId { get; }
    public int? ChosenName { get; }

    public int[] Columns(Func<ColumnKind, bool> test) =>
        [.. Enumerable.Range(0, Kinds.Length).Where(column => test(Kinds[column]))];

    public string Label(int column) => Headers[column] == "" ? $"column {column + 1}" : Spelling.Quote(Headers[column]);

    private ColumnKind[] KindsByHeader()
    {
        var kinds = Array.ConvertAll(Headers, HeaderWords.KindOf);
        if (IsOurs)
        {
            return kinds;
        }

        // Beside the SIS id, "Student ID" is Canvas's own number.
        var keys = Array.ConvertAll(Headers, HeaderWords.Key);
        if (keys.Contains("studentsisid") && Array.IndexOf(keys, "studentid") is >= 0 and var canvasId)
        {
            kinds[canvasId] = ColumnKind.OtherId;
        }

        // "Student" may head the ids.
        if (
            Array.IndexOf(keys, "student") is >= 0 and var student
            && kinds.Count(kind => kind.IsName()) > 1
            && Rows.Mostly(student, cell => !cell.Contains(' '))
        )
        {
            kinds[student] = ColumnKind.OtherId;
        }

        // "Name" or "Nombre" beside one half of a name is the other half.
        var name = Array.IndexOf(kinds, ColumnKind.FullName);
        if (name >= 0 && kinds.Contains(ColumnKind.FirstName) != kinds.Contains(ColumnKind.LastName))
        {
            var half = kinds.Contains(ColumnKind.FirstName) ? ColumnKind.LastName : ColumnKind.FirstName;
            kinds[name] = Rows.Mostly(name, cell => cell.Contains(',')) ? ColumnKind.FullName : half;
        }

        var hasId = kinds.Any(kind => kind.IsId());
        var hasName = kinds.Any(kind => kind.IsName());
        foreach (var (column, guess) in CellShapes.Guess(Rows, kinds.Length).Index())
        {
            var isWanted = guess.IsName()
                ? !hasName && (!hasId || kinds.Length == 2)
                : !hasId && guess is ColumnKind.StudentNumber or ColumnKind.Email;
            if (isWanted && kinds[column] == ColumnKind.Other && !HeaderWords.IsAboutOthers(Headers[column]))
            {
                kinds[column] = guess;
            }
        }

        return kinds;
    }

    private int? Find(string? choice, string what)
    {
        if (string.IsNullOrWhiteSpace(choice))
        {
            return null;
        }

        var wanted = TextRow.Tidy(choice);
        var named = Array.FindIndex(Headers, header => header.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (named >= 0)
        {
            return named;
        }

        if (int.TryParse(wanted, CultureInfo.InvariantCulture, out var place) && place >= 1 && place <= Headers.Length)
        {
            return place - 1;
        }

        var headers = Array.FindAll(Headers, header => header.Length > 0);
        throw new InputException(
            $"{Source} has no column {Spelling.Quote(wanted)} for the {what}. "
                + (headers.Length > 0 ? $"{Spelling.Suggest(wanted, headers)} " : "")
                + $"A position counts from 1, and the list has {Wording.Count(Headers.Length, "column")}."
        );
    }
}
