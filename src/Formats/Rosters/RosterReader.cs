using AgdMarket.Core;
using AgdMarket.Core.Courses;
using AgdMarket.Formats.Tables;

namespace AgdMarket.Formats.Rosters;

/// <summary>Reads a class list that is pasted, kept in a spreadsheet or exported by a learning system.</summary>
internal static class RosterReader
{
    /// <summary>
    /// The kind of file is told from its bytes, and <paramref name="source"/> only names it in messages. Whatever is
    /// chosen or left out is told to <paramref name="note"/>.
    /// </summary>
    public static ClassList Read(ReadOnlyMemory<byte> bytes, string source, RosterOptions options, Action<string> note)
    {
        var rows = RosterFile.Rows(bytes, source, options, note);
        if (rows.Count == 0)
        {
            throw new InputException($"{source} is empty. Give a line for each student, with her id or her name.");
        }

        var table = new RosterTable(rows, source, options, note);
        var students = NonStudents.LeaveOut(table, note);
        if (students.Count == 0)
        {
            throw new InputException($"{source} has no students. Add a line for each after line {rows[^1].Line}.");
        }

        var columns = new RosterColumns(table, students, note);
        return new ClassList(columns.Headers, EachOnce(table, students, columns, note));
    }

    private static ClassListRow[] EachOnce(
        RosterTable table,
        List<TextRow> rows,
        RosterColumns columns,
        Action<string> note
    )
    {
        Dictionary<string, TextRow> firstRows = new(StringComparer.OrdinalIgnoreCase);
        List<ClassListRow> students = [];
        List<TextRow> repeats = [];
        foreach (var row in rows)
        {
            var place = $"{table.Source}, line {row.Line}";
            var student = columns.Read(row);
            Check(student, place, columns.Id is { } id ? table.Label(id) : "the list");
            if (firstRows.TryAdd(student.StudentId, row))
            {
                students.Add(student);
            }
            else if (columns.AreOneStudent(firstRows[student.StudentId], row))
            {
                repeats.Add(row);
            }
            else
            {
                throw new InputException(
                    $"{place}: {Spelling.Quote(student.StudentId)} is also the id of another student, on line "
                        + $"{firstRows[student.StudentId].Line}. Give each her own id, or choose another column."
                );
            }

            if (students.Count > ClassList.MostStudents)
            {
                throw new InputException(
                    $"{place}: a course holds at most {Wording.Number(ClassList.MostStudents)} students. "
                        + "Split the list between several courses."
                );
            }
        }

        if (repeats.Count > 0)
        {
            note(
                $"Skipped {NonStudents.Lines(repeats)}: a repeat of an earlier student."
                    + (columns.Id is null ? " If two students share a name, add a column of ids." : "")
            );
        }

        return [.. students];
    }

    private static void Check(ClassListRow student, string place, string idColumn)
    {
        if (student.StudentId == "")
        {
            var who = student.Name == "" ? "the student" : Spelling.Quote(student.Name);
            throw new InputException(
                $"{place}: {who} has no id in {idColumn}. Fill it in, remove the line, or choose another column."
            );
        }

        if (CellShapes.IsDamaged(student.StudentId))
        {
            throw new InputException(
                $"{place}: a spreadsheet has turned an id into {Spelling.Quote(student.StudentId)}. "
                    + "Export the list again and upload it unopened, or retype the ids in a column of text."
            );
        }

        string[] cells = [student.StudentId, student.Name, .. student.Details];
        if (Array.Find(cells, cell => cell.Length > ClassList.LongestCell) is { } tooLong)
        {
            throw new InputException(
                $"{place}: {Spelling.Quote(tooLong)} is longer than {ClassList.LongestCell} characters. "
                    + "Shorten it, and give each student a line of her own."
            );
        }
    }
}
