using System.Text.RegularExpressions;
using AgdMarket.Core;
using AgdMarket.Formats.Tables;

namespace AgdMarket.Formats.Rosters;

/// <summary>Knows the rows that systems and people put among the students.</summary>
internal static partial class NonStudents
{
    /// <summary>The rows of students. Every other row is told to <paramref name="note"/>.</summary>
    public static List<TextRow> LeaveOut(RosterTable table, Action<string> note)
    {
        int[] personal =
        [
            .. table.Columns(kind => kind.IsPersonal()).Union(new[] { table.ChosenId, table.ChosenName }.OfType<int>()),
        ];
        var roles = table.Columns(kind => kind == ColumnKind.Role);
        var numbers = table.Columns(kind => kind == ColumnKind.StudentNumber);
        var byReason = table.Rows.ToLookup(row =>
        {
            string[] cells = [.. personal.Select(column => row[column]).Where(cell => cell.Length > 0)];
            return cells switch
            {
                [] when personal.Length > 0 => "no id and no name",
                [var only] when (personal.Length > 1 || row.Filled > 1) && Summary().IsMatch(only) => "not a student",
                [var label, var count] when Total().IsMatch(label) && count.Length < 5 && count.All(char.IsDigit) =>
                    "not a student",
                [_, ..] when cells.All(Rule().IsMatch) => "not a student",
                [_, ..] when personal.All(column => row[column] == table.Headers[column]) => "the header again",
                _ when table.IsExport && cells.Any(PreviewUser().IsMatch) => "a preview user",
                _ when table.IsExport
                        && numbers.All(column => row[column] == "")
                        && IsTestStudent(cells, row == table.Rows[^1]) => "the test student",
                _ when roles.Any(column => Staff().IsMatch(row[column])) => "teaching staff",
                _ => null,
            };
        });
        foreach (var skipped in byReason.Where(rows => rows.Key is not null))
        {
            note($"Skipped {Lines(skipped)}: {skipped.Key}.");
        }

        return [.. byReason[null]];
    }

    /// <summary>"line 2", "lines 2 and 3".</summary>
    public static string Lines(IEnumerable<TextRow> rows)
    {
        List<string> lines = [.. rows.Select(row => $"{row.Line}").Distinct()];
        return $"{(lines.Count == 1 ? "line" : "lines")} {Wording.List(lines, most: 10)}";
    }

    /// <summary>Canvas may translate her name, but lists her last and gives her a long hash as her login.</summary>
    private static bool IsTestStudent(string[] cells, bool isLast) =>
        cells is ["Student", "Test", ..]
        || cells.Any(cell => cell is "Student, Test" or "Test Student")
        || (isLast && cells.Any(cell => cell.Length == 40 && cell.All(char.IsAsciiHexDigitLower)));

    [GeneratedRegex("^totals?:?$", RegexOptions.IgnoreCase)]
    private static partial Regex Total();

    [GeneratedRegex("^[-=_`:]{3,}$")]
    private static partial Regex Rule();

    [GeneratedRegex("_previewuser$", RegexOptions.IgnoreCase)]
    private static partial Regex PreviewUser();

    [GeneratedRegex(
        @"^(points( possible)?|date|totals?|sum|count|mean|(class |overall )?average|\d+ students"
            + @"|(total|generated|exported|printed)[ :].*|(source|notes?):.*):?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Summary();

    [GeneratedRegex(
        "^((non-editing |editing)?teacher|instructor|lecturer|ta|teaching assistant|trainer/in|enseignant|profesor)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Staff();
}
