using System.Text.RegularExpressions;
using AgdMarket.Core.Courses;

namespace AgdMarket.Formats.Exports;

/// <summary>A course's gradebook, and its students' links.</summary>
internal static partial class CourseCsv
{
    public static void WriteGradebook(Stream stream, Gradebook gradebook)
    {
        var markHeaders = gradebook.Columns.SelectMany(column =>
            (string[])[$"{column.Title} played", $"{column.Title} points"]
        );
        using var csv = new CsvExport(
            stream,
            forSpreadsheets: true,
            ["studentId", "name", .. gradebook.DetailHeaders, .. markHeaders]
        );
        foreach (var student in gradebook.Students)
        {
            var marks = student.Marks.SelectMany(mark => (object?[])[mark.Played ? 1 : 0, mark.Points]);
            csv.Row([AsId(student.StudentId), student.Name, .. student.Details.Select(AsId), .. marks]);
        }
    }

    /// <summary>It has the roster's own columns, because a mail merge needs the address among them.</summary>
    public static void WriteLinks(Stream stream, Roster roster, Func<Student, string?> linkOf)
    {
        using var csv = new CsvExport(stream, forSpreadsheets: true, ["studentId", "name", .. roster.Columns, "link"]);
        foreach (var student in roster.Students)
        {
            csv.Row([AsId(student.Id), student.Name, .. student.Details.Select(AsId), linkOf(student)]);
        }
    }

    /// <summary>An id must match where it came from, so it is escaped only if a spreadsheet could run it.</summary>
    private static object AsId(string id) => HarmlessId().IsMatch(id) ? new CsvExport.Verbatim(id) : id;

    [GeneratedRegex(@"^[+\-@][\w.@\-]*$")]
    private static partial Regex HarmlessId();
}
