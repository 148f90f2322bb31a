namespace AgdMarket.Core.Courses;

/// <summary>A roster before and after an upload. The students who were there before keep their places.</summary>
internal sealed record RosterChange(Roster Before, Roster After)
{
    public bool IsNew(Student student) => student.Number > Before.LastNumber;

    public string[] Renamed() =>
        [
            .. Before
                .Students.Zip(After.Students)
                .Where(pair => pair.First.Name != pair.Second.Name)
                .Select(pair => pair.First.Id),
        ];

    public string[] MissingFrom(ClassList list) =>
        [.. Before.Students.Select(student => student.Id).Except(list.Rows.Select(row => row.StudentId))];

    /// <summary>
    /// A spreadsheet may have stripped the zeros from ids, which would put everybody on the roster twice.
    /// </summary>
    public IEnumerable<string> Warnings()
    {
        static string Bare(Student student) => student.Id.TrimStart('0').ToUpperInvariant();

        var known = Before.Students.ToLookup(Bare);
        var alike = After.Students.Where(student => IsNew(student) && known.Contains(Bare(student))).ToList();
        if (alike is [var first, ..])
        {
            var twin = known[Bare(first)].First();
            yield return $"{Wording.Number(alike.Count)} of the new ids differ from a known one only in leading zeros "
                + $"or capitals, as \"{first.Id}\" does from \"{twin.Id}\". Ids are text, so these are other students.";
        }
    }
}
