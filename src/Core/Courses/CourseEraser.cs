using AgdMarket.Core.Actors;

namespace AgdMarket.Core.Courses;

/// <summary>A course, or a part of one: a student, an assignment or a live game.</summary>
internal sealed record CoursePart(int? Student = null, string? AssignmentId = null, string? GameId = null)
{
    public static CoursePart Whole { get; } = new();
}

/// <summary>A live game, and whether a student may have had a seat in it.</summary>
internal sealed record StudentsGame(string Id, bool MayHaveSeat);

/// <summary>
/// Erases a course or a part of it. Its markets go first, and what lists a record goes after that record. So an erasure
/// that a crash cuts short leaves nothing that asking again would not find.
/// </summary>
internal sealed class CourseEraser(CourseActor course, MarkKeeper marks)
{
    /// <summary>
    /// Shuts a part's students out, and returns the markets that must be deleted before it is erased.
    /// </summary>
    public async Task<string[]> Begin(CoursePart part)
    {
        var games = (await course.Course()).Games.Select(game => game.Id);
        if (part.GameId is not null)
        {
            return games.Contains(part.GameId)
                ? [part.GameId]
                : throw new RefusedException(Refusal.NotFound, "There is no such game in this course.");
        }

        var students = part.Student is { } one ? [await course.Student(one)] : (await course.Roster()).Students;
        var assignment = part.AssignmentId is null ? null : (await course.Course()).AssignmentOf(part.AssignmentId);
        course.Close(part);
        var work = await Task.WhenAll(students.Select(student => course.WorkOf(student.Number)));
        var attempts = work.SelectMany(each => assignment is null ? each.Attempts : each.AttemptsAt(assignment));
        return [.. attempts.Select(attempt => attempt.MarketId), .. part == CoursePart.Whole ? games : []];
    }

    public async Task<StudentsGame[]> GamesOf(int student)
    {
        async Task<StudentsGame> Look(CourseGame game) =>
            new(
                game.Id,
                (await course.Store.Marks(game.Id).Read())?.Marks.Any(mark => mark.Student == student) ?? true
            );

        return await Task.WhenAll((await course.Course()).Games.Select(Look));
    }

    /// <summary>Returns false, and erases nothing, if the part has gained a market since those were deleted.</summary>
    public async Task<bool> Erase(CoursePart part, string[] deletedMarkets)
    {
        marks.NoteErased(deletedMarkets);
        if ((await Begin(part)).Except(deletedMarkets).Any())
        {
            return false;
        }

        await (
            part switch
            {
                { Student: { } student } => EraseStudent(student),
                { AssignmentId: { } id } => EraseAssignment(id),
                { GameId: { } id } => EraseGame(id),
                _ => EraseCourse(),
            }
        );
        return true;
    }

    private async Task EraseStudent(int student)
    {
        GameMarks? WithoutHer(GameMarks? game) =>
            game?.Marks.Any(mark => mark.Student == student) == true
                ? game with
                {
                    Marks = Array.FindAll(game.Marks, mark => mark.Student != student),
                }
                : game;

        await course.Store.Work(student).Clear();
        await Task.WhenAll(
            (await course.Course()).Games.Select(game => course.Store.Marks(game.Id).Change(WithoutHer))
        );
        await course.Store.Roster.Change(roster =>
            roster is null
                ? null
                : roster with
                {
                    Students = Array.FindAll(roster.Students, each => each.Number != student),
                }
        );
    }

    private async Task EraseAssignment(string id)
    {
        var assignment = (await course.Course()).AssignmentOf(id);
        await course.Store.Scenario(id).Clear();
        var students = (await course.Roster()).Students;
        await Task.WhenAll(
            students.Select(student => course.ChangeWork(student.Number, work => work.Without(assignment)))
        );
        await course.Change(current =>
            current with
            {
                Assignments = Array.FindAll(current.Assignments, each => each.Id != id),
            }
        );
    }

    private async Task EraseGame(string id)
    {
        await course.Store.Marks(id).Clear();
        await course.Change(current => current.WithoutGame(id));
    }

    /// <summary>It only deletes, so it works on a full disk.</summary>
    private async Task EraseCourse()
    {
        var store = course.Store;
        var whole = await course.Course();
        await Task.WhenAll(whole.Assignments.Select(assignment => store.Scenario(assignment.Id).Clear()));
        await Task.WhenAll(whole.Games.Select(game => store.Marks(game.Id).Clear()));
        await Task.WhenAll((await course.Roster()).Students.Select(student => store.Work(student.Number).Clear()));
        await store.Roster.Clear();
        await store.Course.Clear();
    }
}
