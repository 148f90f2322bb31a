namespace AgdMarket.Core.Courses;

/// <summary>The students of a course, as a teacher's list gives them.</summary>
/// <param name="Columns">The headers of the list's identifying columns, which the gradebook carries.</param>
/// <param name="Rows">A row for each student, in the list's order.</param>
internal sealed record ClassList(string[] Columns, ClassListRow[] Rows)
{
    public const int MostStudents = 5000;
    public const int MostColumns = 12;

    /// <summary>The most characters in an id, a name or a detail.</summary>
    public const int LongestCell = 200;
}

/// <summary>One student of a class list.</summary>
/// <param name="StudentId">Text that is unique in the list, with its leading zeros.</param>
/// <param name="Name">Her name, or her id where the list gives none.</param>
/// <param name="Details">A cell for each of the list's columns.</param>
internal sealed record ClassListRow(string StudentId, string Name, string[] Details);
