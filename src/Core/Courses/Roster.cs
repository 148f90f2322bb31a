using AgdMarket.Core.Actors;

namespace AgdMarket.Core.Courses;

/// <summary>A course's students, in the order in which they were first listed.</summary>
/// <remarks>This is a stored format.</remarks>
/// <param name="Columns">The headers of the identifying columns of every list that has been uploaded.</param>
/// <param name="Students">The students.</param>
/// <param name="LastNumber">The last number that was given out. An erased student's is never used again.</param>
internal sealed record Roster(string[] Columns, Student[] Students, int LastNumber)
{
    private const int MostColumns = 2 * ClassList.MostColumns;

    public static Roster Empty { get; } = new([], [], 0);

    /// <summary>Adds the list's new students and updates the others. Those whom it lacks stay.</summary>
    /// <param name="list">What was uploaded.</param>
    /// <param name="keys">A key for each of its rows, which is used if the student is new.</param>
    public Roster With(ClassList list, StudentKey[] keys)
    {
        string[] columns = [.. Columns.Union(list.Columns)];
        var places = Array.ConvertAll(columns, column => Array.IndexOf(list.Columns, column));
        var rows = list.Rows.ToDictionary(row => row.StudentId);
        Student Updated(Student student)
        {
            var row = rows.GetValueOrDefault(student.Id);
            string CellAt(int place, int column) =>
                row is not null && place >= 0 ? row.Details[place] : student.Details.ElementAtOrDefault(column) ?? "";
            return student with { Name = row?.Name ?? student.Name, Details = [.. places.Select(CellAt)] };
        }

        var known = Students.Select(student => student.Id).ToHashSet();
        var added = list
            .Rows.Zip(keys)
            .Where(pair => !known.Contains(pair.First.StudentId))
            .Select(
                (pair, index) =>
                    new Student(LastNumber + index + 1, pair.First.StudentId, pair.First.Name, [], pair.Second)
            )
            .ToList();
        RequireAtMost(ClassList.MostStudents, Students.Length + added.Count, "students");
        RequireAtMost(MostColumns, columns.Length, "identifying columns");
        return new Roster(columns, [.. Students.Concat(added).Select(Updated)], LastNumber + added.Count);
    }

    /// <summary>
    /// The list's column in which more of the known ids stand than in the one that was taken for ids, or null. A
    /// system's export has several ids, and the one that was best for the first list must stay.
    /// </summary>
    public string? ColumnWithKnownIds(ClassList list)
    {
        var known = Students.Select(student => student.Id).ToHashSet();
        var asRead = list.Rows.Count(row => known.Contains(row.StudentId));
        return list
            .Columns.Select(
                (header, column) => (Header: header, Known: list.Rows.Count(row => known.Contains(row.Details[column])))
            )
            .Where(column => column.Known > asRead)
            .OrderByDescending(column => column.Known)
            .Select(column => column.Header)
            .FirstOrDefault();
    }

    private static void RequireAtMost(int most, int count, string what)
    {
        if (count > most)
        {
            throw new RefusedException(
                Refusal.Invalid,
                $"A course may have {Wording.Number(most)} {what}, and would now have {Wording.Number(count)}."
            );
        }
    }
}

/// <summary>Somebody on a roster.</summary>
/// <remarks>This is a stored format.</remarks>
/// <param name="Number">What the course and its markets know her by.</param>
/// <param name="Id">Her id in the teacher's list.</param>
/// <param name="Name">Her name there.</param>
/// <param name="Details">A cell for each of the roster's columns.</param>
/// <param name="Key">What is kept of her key.</param>
internal sealed record Student(int Number, string Id, string Name, string[] Details, StudentKey Key);

/// <summary>The hash of a student's key, and the salt from which the teacher's key makes it again.</summary>
/// <remarks>This is a stored format.</remarks>
internal sealed record StudentKey(string Hash, string Salt);
