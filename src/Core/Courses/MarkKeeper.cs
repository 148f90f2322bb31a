using AgdMarket.Core.Actors;
using AgdMarket.Core.Control;
using AgdMarket.Core.Marks;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Core.Courses;

/// <summary>All that it takes to open an attempt's market, and to seat its student.</summary>
internal sealed record AttemptTicket(string MarketId, Scenario Scenario, string Nickname);

/// <summary>
/// Keeps track of a course's markets and their marks. A mark is stored under its market's id and replaces the one
/// before, so a report that is repeated after a crash counts once.
/// </summary>
internal sealed class MarkKeeper(CourseActor course) : IMarkKeeper
{
    /// <summary>The attempts that have asked to run since the course was loaded, and not reported since.</summary>
    private readonly HashSet<string> _running = [];

    /// <summary>
    /// Her unfinished attempt, or else a new one in a market that is yet to be opened with the given id.
    /// </summary>
    public async Task<AttemptTicket> Attempt(int student, string assignmentId, string newMarketId)
    {
        var nickname = await course.Nickname(student, chosen: null);
        var assignment = (await course.Course()).AssignmentOf(assignmentId);
        var scenario = await course.Store.Scenario(assignmentId).Read()
            ?? throw new RefusedException(Refusal.NotFound, "This assignment is being deleted.");
        await course.ChangeWork(student, work =>
        {
            course.RequireOpen(new CoursePart(student));
            course.RequireOpen(new CoursePart(AssignmentId: assignmentId));
            return work.Attempting(assignment, newMarketId, course.Now);
        });
        return new AttemptTicket(
            (await course.WorkOf(student)).AttemptsAt(assignment)[^1].MarketId,
            scenario,
            nickname
        );
    }

    /// <summary>Whether an attempt is listed, and no erasure has begun that could have missed its market.</summary>
    public async Task<bool> KeepsAttempt(int student, string marketId) =>
        (await course.WorkOf(student)).AttemptIn(marketId) is { } attempt
        && course.IsOpen(new CoursePart(student))
        && course.IsOpen(new CoursePart(AssignmentId: attempt.AssignmentId));

    /// <summary>Lists a live game before its market is opened. Asking again changes nothing.</summary>
    /// <param name="id">The id of its market.</param>
    /// <param name="name">The name of its scenario.</param>
    /// <param name="lastRound">The id of the round that it follows, if there is one.</param>
    public async Task AddGame(string id, string name, string? lastRound)
    {
        var before = (await course.Course()).Games;
        var unfinished = await UnfinishedGames();
        await course.Change(current =>
        {
            if (current.Games.Any(game => game.Id == id))
            {
                return current;
            }

            // The round before may not have reported yet, and other games may have been added meanwhile.
            var others = unfinished.Union(current.Games.Except(before)).Count(game => game.Id != lastRound);
            return others < CourseLimits.UnfinishedGames
                ? current.With(new CourseGame(id, name, course.Now))
                : throw new RefusedException(
                    Refusal.Conflict,
                    $"A course may have {CourseLimits.UnfinishedGames} live games open. End or delete one first."
                );
        });
    }

    /// <summary>
    /// Takes a game whose market is gone off the list, unless it has reported its marks since the caller looked.
    /// </summary>
    public async Task DropGameWithoutMarks(string id)
    {
        if (await course.Store.Marks(id).Read() is null)
        {
            await course.Change(current => current.WithoutGame(id));
        }
    }

    /// <summary>The live games that have reported no marks.</summary>
    public async Task<CourseGame[]> UnfinishedGames()
    {
        var games = (await course.Course()).Games;
        var marks = await Task.WhenAll(games.Select(game => course.Store.Marks(game.Id).Read()));
        return [.. games.Where((_, index) => marks[index] is null)];
    }

    /// <summary>
    /// The markets of her attempts at one assignment or at all, that have not reported their end. Those past their
    /// deadline count, because an extension lets them go on.
    /// </summary>
    public async Task<string[]> UnfinishedAttempts(int student, string? assignmentId) =>
        [
            .. (await course.WorkOf(student))
                .Attempts.Where(attempt =>
                    !attempt.IsFinal && (assignmentId is null || attempt.AssignmentId == assignmentId)
                )
                .Select(attempt => attempt.MarketId),
        ];

    /// <summary>The markets of the attempts whose marks may be out of date, of one student or of all.</summary>
    public async Task<string[]> AttemptsThatMayHaveRun(int? student)
    {
        var students = student is { } one ? [one] : (await course.Roster()).Students.Select(each => each.Number);
        var work = await Task.WhenAll(students.Select(course.WorkOf));
        return
        [
            .. work.SelectMany(each => each.Attempts)
                .Where(attempt => attempt.MayHaveRun)
                .Select(attempt => attempt.MarketId),
        ];
    }

    /// <summary>Whether deleting a market now could lose marks.</summary>
    public async Task<bool> AwaitsMarks(CourseLink link, string marketId) =>
        link.Student is { } student
            ? (await course.WorkOf(student)).AttemptIn(marketId) is { IsFinal: false }
            : await IsGame(marketId) && await course.Store.Marks(marketId).Read() is null;

    public async Task<double> SecondsLeft(int student, string marketId)
    {
        var work = await course.WorkOf(student);
        var assignments = (await course.Store.Course.Read())?.Assignments ?? [];
        var assignmentId = work.AttemptIn(marketId) is { IsFinal: false } attempt ? attempt.AssignmentId : null;
        return Array.Find(assignments, each => each.Id == assignmentId) is { } assignment
            ? Math.Max((work.DueDateOf(assignment) - course.Now).TotalSeconds, 0)
            : 0;
    }

    public async Task<double> AllowRun(int student, string marketId, long epoch)
    {
        if (await SecondsLeft(student, marketId) <= 0)
        {
            throw StudentWork.PastDue();
        }

        if (_running.Count >= CourseLimits.AttemptsRunning && !_running.Contains(marketId))
        {
            throw new RefusedException(
                Refusal.TooOften,
                $"{CourseLimits.AttemptsRunning} students of this course are playing right now. Try again in a minute."
            );
        }

        // Its place is taken before the write, so that many who ask at once cannot pass the limit together.
        _running.Add(marketId);
        await ChangeAttempt(student, marketId, attempt => attempt.AskingToRun(epoch));
        return await SecondsLeft(student, marketId);
    }

    public async Task<bool> Record(MarkReport report)
    {
        if (report.Link.Student is not { } student)
        {
            await RecordGame(report);
            return true;
        }

        await ChangeAttempt(student, report.MarketId, attempt => attempt.After(report));
        if ((await course.WorkOf(student)).AttemptIn(report.MarketId) is { MayHaveRun: true })
        {
            return false;
        }

        _running.Remove(report.MarketId);
        return true;
    }

    /// <summary>For markets that have been erased, and so will not report.</summary>
    public void NoteErased(IEnumerable<string> marketIds) => _running.ExceptWith(marketIds);

    private async Task RecordGame(MarkReport report)
    {
        if (!await IsGame(report.MarketId))
        {
            return;
        }

        var students = (await course.Roster()).Students.Select(each => each.Number).ToHashSet();
        bool IsKept(Mark mark) => students.Contains(mark.Student) && !course.IsClosed(new CoursePart(mark.Student));
        await course
            .Store.Marks(report.MarketId)
            .Change(stored =>
            {
                var marks = Array.FindAll(report.Marks, IsKept);
                var isNews = stored is null || (report.Epoch >= stored.Epoch && !marks.SequenceEqual(stored.Marks));
                return isNews ? new GameMarks(report.Epoch, report.Day, marks) : stored;
            });
    }

    private async Task<bool> IsGame(string id) =>
        (await course.Store.Course.Read())?.Games.Any(game => game.Id == id) == true;

    /// <summary>It does nothing for an attempt that has been erased.</summary>
    private Task ChangeAttempt(int student, string marketId, Func<Attempt, Attempt> change) =>
        course.ChangeWork(student, work => work.AttemptIn(marketId) is { } attempt ? work.With(change(attempt)) : work);
}
