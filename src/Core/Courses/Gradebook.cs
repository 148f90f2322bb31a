namespace AgdMarket.Core.Courses;

/// <summary>Every student's marks.</summary>
/// <param name="DetailHeaders">The headers of the roster's own identifying columns.</param>
/// <param name="Columns">The finished live games and the assignments, by date.</param>
/// <param name="Students">A row for each student, in the roster's order.</param>
internal sealed record Gradebook(string[] DetailHeaders, GradebookColumn[] Columns, GradebookRow[] Students);

/// <summary>A live game or an assignment in the gradebook.</summary>
/// <param name="Id">The id of the game's market, or of the assignment.</param>
/// <param name="Title">No other column has it.</param>
/// <param name="IsHomework">Whether it is an assignment.</param>
/// <param name="Date">When the game was opened, or the assignment is due.</param>
internal sealed record GradebookColumn(string Id, string Title, bool IsHomework, DateTimeOffset Date);

/// <summary>One student's marks.</summary>
/// <param name="Number">What routes know her by.</param>
/// <param name="StudentId">Her id in the teacher's list.</param>
/// <param name="Name">Her name there.</param>
/// <param name="Nickname">What the projector calls her.</param>
/// <param name="Details">Her cell in each of the roster's own columns.</param>
/// <param name="Marks">Her mark in each of the gradebook's columns.</param>
internal sealed record GradebookRow(
    int Number,
    string StudentId,
    string Name,
    string Nickname,
    string[] Details,
    GradebookCell[] Marks
);

/// <summary>One student's mark in one game or assignment.</summary>
/// <param name="Played">Whether she set a price.</param>
/// <param name="Points">
/// From 0 to 100. In homework they are her best attempt's, as it stood when it last stopped.
/// </param>
internal sealed record GradebookCell(bool Played, double? Points);
