using AgdMarket.Core.Actors;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Core.Courses;

/// <summary>A course's name and key, and the columns of its gradebook.</summary>
/// <remarks>This is a stored format.</remarks>
internal sealed record Course(string Name, string KeyHash, Assignment[] Assignments, CourseGame[] Games)
{
    public Assignment AssignmentOf(string id) =>
        Array.Find(Assignments, assignment => assignment.Id == id)
        ?? throw new RefusedException(Refusal.NotFound, "There is no such assignment. It may have been deleted.");

    /// <summary>Adds an assignment, or replaces the one that has its id.</summary>
    public Course With(Assignment assignment)
    {
        if (assignment.Opens >= assignment.Due)
        {
            throw new RefusedException(Refusal.Invalid, "An assignment must open before it is due.");
        }

        var others = this with { Assignments = [.. Assignments.Where(other => other.Id != assignment.Id)] };
        if (others.Assignments.Length >= CourseLimits.Assignments)
        {
            throw new RefusedException(
                Refusal.Conflict,
                $"A course may have {CourseLimits.Assignments} assignments. Delete one first."
            );
        }

        var titled = assignment with { Title = others.FreeTitle(assignment.Title) };
        return this with { Assignments = [.. others.Assignments.Append(titled).OrderBy(each => each.Created)] };
    }

    public Course With(CourseGame game)
    {
        if (Games.Length >= CourseLimits.Games)
        {
            throw new RefusedException(
                Refusal.Conflict,
                $"A course may have {CourseLimits.Games} live games. Delete one from its gradebook first."
            );
        }

        return this with
        {
            Games = [.. Games, game with { Title = FreeTitle(game.Title) }],
        };
    }

    public Course WithoutGame(string id) => this with { Games = Array.FindAll(Games, game => game.Id != id) };

    /// <summary>Titles head the gradebook's columns, so each is used once.</summary>
    private string FreeTitle(string title)
    {
        var taken = Assignments
            .Select(assignment => assignment.Title)
            .Concat(Games.Select(game => game.Title))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var free = title;
        for (var number = 2; taken.Contains(free); number++)
        {
            free = $"{title} ({number})";
        }

        return free;
    }
}

/// <summary>Homework.</summary>
/// <remarks>This is a stored format.</remarks>
/// <param name="Id">Its id.</param>
/// <param name="Title">What students and the gradebook call it.</param>
/// <param name="Game">The name of its scenario.</param>
/// <param name="Days">How many days its game lasts.</param>
/// <param name="Created">When it was set.</param>
/// <param name="Opens">When attempts may begin. It is absent if they may at once.</param>
/// <param name="Due">When attempts count as they stand.</param>
/// <param name="Attempts">How many attempts each student has.</param>
internal sealed record Assignment(
    string Id,
    string Title,
    string Game,
    double Days,
    DateTimeOffset Created,
    DateTimeOffset? Opens,
    DateTimeOffset Due,
    int Attempts
);

/// <summary>One round of a live game that a course has hosted. Its id is its market's.</summary>
/// <remarks>This is a stored format.</remarks>
internal sealed record CourseGame(string Id, string Title, DateTimeOffset Created);
