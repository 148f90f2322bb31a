using System.Text;
using AgdMarket.Core.Courses;
using AgdMarket.Formats.Rosters;

namespace AgdMarket.Tests.Files;

internal static class Rosters
{
    public static ClassList Read(string text, RosterOptions? options = null, List<string>? notes = null) =>
        Read(Encoding.UTF8.GetBytes(text), options, notes);

    public static ClassList Read(byte[] bytes, RosterOptions? options = null, List<string>? notes = null) =>
        RosterReader.Read(bytes, "list", options ?? new(), note => notes?.Add(note));

    /// <summary>As in "007=Ann Oak|008=Bo Elm".</summary>
    public static string Students(this ClassList list) =>
        string.Join('|', list.Rows.Select(row => $"{row.StudentId}={row.Name}"));
}
