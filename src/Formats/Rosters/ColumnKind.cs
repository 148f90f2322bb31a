namespace AgdMarket.Formats.Rosters;

/// <summary>
/// What a column of a class list holds. The kinds of id come in the order in which they are preferred.
/// </summary>
internal enum ColumnKind
{
    /// <summary>Marks, dates and whatever else is not kept.</summary>
    Other,

    /// <summary>The institution's number for a student, which is the same in all of its systems.</summary>
    StudentNumber,
    OtherId,
    Username,
    Email,
    FullName,
    FirstName,
    LastName,

    /// <summary>A section, a group or another column that helps a system to find a student's row.</summary>
    Section,
    Role,
}

internal static class ColumnKinds
{
    public static bool IsId(this ColumnKind kind) => kind is >= ColumnKind.StudentNumber and <= ColumnKind.Email;

    public static bool IsName(this ColumnKind kind) => kind is >= ColumnKind.FullName and <= ColumnKind.LastName;

    public static bool IsPersonal(this ColumnKind kind) => kind.IsId() || kind.IsName();
}
