using AgdMarket.Core;
using AgdMarket.Core.Courses;
using AgdMarket.Formats.Tables;

namespace AgdMarket.Formats.Rosters;

/// <summary>Chooses the columns that give a student's id, her name and her details.</summary>
internal sealed class RosterColumns
{
    private readonly RosterTable _table;
    private readonly int[] _name;
    private readonly int[] _details;

    public RosterColumns(RosterTable table, List<TextRow> students, Action<string> note)
    {
        _table = table;
        _name = ChooseName();
        Id = table.ChosenId ?? (table.IsOurs ? 0 : ChooseId(students, note));
        if (Id is null && _name.Length == 0)
        {
            throw new InputException(
                $"{table.Source} has no column that looks like ids or names. Choose them, or head them ID and Name."
            );
        }

        _details = ChooseDetails(note);
        var names = string.Join(" and ", _name.Select(table.Label));
        note(
            (Id, _name) switch
            {
                (null, _) => $"Took the names from {names}. They also serve as ids.",
                ({ } id, []) => $"Took the ids from {table.Label(id)}. They also serve as names.",
                ({ } id, _) => $"Took the ids from {table.Label(id)} and the names from {names}.",
            }
        );
        if (_details.Length > 0)
        {
            note($"The gradebook will carry {Wording.List(Headers.Select(Spelling.Quote), ClassList.MostColumns)}.");
        }
    }

    /// <summary>Null where the names serve as ids.</summary>
    public int? Id { get; }

    public string[] Headers => Array.ConvertAll(_details, HeaderOf);

    public ClassListRow Read(TextRow row)
    {
        var name = NameIn(row);
        var id = Id is { } column ? IdIn(row, column) : name;
        return new ClassListRow(id, name == "" ? id : name, Array.ConvertAll(_details, detail => row[detail]));
    }

    /// <summary>Systems list a student once for each of her sections or groups.</summary>
    public bool AreOneStudent(TextRow one, TextRow other) =>
        Id is not null && _name.Length > 0
            ? NameIn(one) == NameIn(other) && AgreeIn(_table.Columns(kind => kind.IsId()), one, other)
            : Enumerable
                .Range(0, _table.Kinds.Length)
                .All(column => one[column].Equals(other[column], StringComparison.OrdinalIgnoreCase));

    private static bool AgreeIn(int[] columns, TextRow one, TextRow other) =>
        columns.All(column => one[column] == other[column]);

    private string NameIn(TextRow row) => string.Join(' ', _name.Select(column => row[column])).Trim();

    /// <summary>Brightspace puts a # before its ids.</summary>
    private string IdIn(TextRow row, int column) => _table.IsExport ? row[column].TrimStart('#') : row[column];

    private string HeaderOf(int column) =>
        _table.Headers[column] == "" ? $"{_table.Kinds[column]}" : _table.Headers[column];

    private int[] ChooseName()
    {
        int[] First(ColumnKind wanted) => [.. _table.Columns(kind => kind == wanted).Take(1)];
        if (_table.ChosenName is { } chosen)
        {
            return [chosen];
        }

        int[] names = First(ColumnKind.FullName) is [var full]
            ? [full]
            : [.. First(ColumnKind.FirstName), .. First(ColumnKind.LastName)];
        return _table.IsOurs ? names : Array.FindAll(names, column => column != _table.ChosenId);
    }

    /// <summary>
    /// An export may lack some student numbers and has other ids to fall back on. In a teacher's own table a gap or a
    /// repeat is a mistake, which is reported later.
    /// </summary>
    private int? ChooseId(List<TextRow> students, Action<string> note)
    {
        var ids = _table.Columns(kind => kind.IsId());
        List<int> ranked =
        [
            .. ids.Where(column => students.Exists(row => IdIn(row, column) != ""))
                .OrderBy(column => _table.Kinds[column]),
        ];
        if (ranked.Count == 0)
        {
            return null;
        }

        bool TellsApart(int column) =>
            students
                .GroupBy(row => IdIn(row, column), StringComparer.OrdinalIgnoreCase)
                .All(same => same.Key != "" && same.All(row => AgreeIn([.. ids, .. _name], row, same.First())));

        var mayFallBack = _table.IsExport && !students.Exists(row => CellShapes.IsDamaged(row[ranked[0]]));
        var id = mayFallBack ? ranked.FirstOrDefault(TellsApart, ranked[0]) : ranked[0];
        if (id != ranked[0])
        {
            note($"{_table.Label(ranked[0])} is empty or repeated for some students, so it does not give the ids.");
        }

        return id;
    }

    private int[] ChooseDetails(Action<string> note)
    {
        int[] used = Id is { } id ? [id, .. _name] : _name;
        var identifying = _table.Columns(kind => kind.IsPersonal() || kind == ColumnKind.Section);

        // The gradebook begins with these two headers.
        var comparer = _table.IsExport || _table.IsOurs ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        string[] taken = ["studentId", "name"];
        List<int> kept =
        [
            .. (_table.IsExport ? identifying.Union(used) : identifying.Except(used))
                .Where(column => _table.Headers[column] != "" || _table.Kinds[column].IsId())
                .Where(column => !taken.Contains(HeaderOf(column), comparer))
                .Where(column => HeaderOf(column).Length <= ClassList.LongestCell)
                .DistinctBy(HeaderOf)
                .OrderByDescending(used.Contains),
        ];
        if (kept.Count > ClassList.MostColumns)
        {
            var dropped = Wording.List(kept.Skip(ClassList.MostColumns).Select(_table.Label));
            note(
                $"Left out {dropped}, as the gradebook carries at most {ClassList.MostColumns} of the list's columns."
            );
        }

        return [.. kept.Take(ClassList.MostColumns).Order()];
    }
}
