using AgdMarket.Core.Actors;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Core.Courses;

/// <summary>A course as the admin's list shows it.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Name">Its name.</param>
/// <param name="Students">How many are on its roster.</param>
internal sealed record CourseSummary(string Id, string Name, int Students);

/// <summary>
/// A course's keys, roster and assignments. It calls no other actor, so it and its markets cannot wait for each other.
/// They report to its <see cref="MarkKeeper"/>, and whoever asks for a change that involves them calls them herself.
/// </summary>
internal sealed class CourseActor(IActorHost host, Func<DateTimeOffset> now)
{
    /// <summary>Every request of a student looks her up, so the roster is indexed whenever it has changed.</summary>
    private (Roster Roster, Dictionary<string, Student> ByKey, Dictionary<int, Student> ByNumber)? _index;

    /// <summary>The parts that are being erased, to which a request that is under way must add nothing.</summary>
    private readonly HashSet<CoursePart> _closed = [];

    public string Id => host.Key;

    public DateTimeOffset Now => now();

    public CourseStore Store { get; } = new(host);

    public static RefusedException NoSuchCourse() =>
        new(Refusal.NotFound, "There is no such course. It may have been erased.");

    public Task Open(string name, string keyHash) =>
        Store.Course.Change(course => course ?? new Course(name, keyHash, [], []));

    public async Task<Course> Course() => await Store.Course.Read() ?? throw NoSuchCourse();

    public async Task<Roster> Roster() => await Store.Roster.Read() ?? Courses.Roster.Empty;

    public async Task<CourseSummary?> Summarize() =>
        await Store.Course.Read() is { } course
            ? new CourseSummary(Id, course.Name, (await Roster()).Students.Length)
            : null;

    public async Task<bool> IsTeachersKey(string keyHash) => (await Store.Course.Read())?.KeyHash == keyHash;

    /// <summary>The number of the student whose key this is, or null.</summary>
    public async Task<int?> StudentWithKey(string keyHash)
    {
        var number = (await Index()).ByKey.GetValueOrDefault(keyHash)?.Number;
        return IsOpen(new CoursePart(number)) ? number : null;
    }

    public void Close(CoursePart part) => _closed.Add(part);

    public bool IsClosed(CoursePart part) => _closed.Contains(part);

    /// <summary>Whether neither the part nor the whole course is being erased.</summary>
    public bool IsOpen(CoursePart part) => !IsClosed(part) && !IsClosed(CoursePart.Whole);

    public void RequireOpen(CoursePart part)
    {
        if (!IsOpen(part))
        {
            throw new RefusedException(Refusal.NotFound, "The teacher has begun to erase this, so it takes no more.");
        }
    }

    public async Task<Student> Student(int number) =>
        (await Index()).ByNumber.GetValueOrDefault(number)
        ?? throw new RefusedException(Refusal.NotFound, "There is no such student in this course.");

    public async Task<StudentWork> WorkOf(int student) => await Store.Work(student).Read() ?? StudentWork.None;

    public Task ReplaceKey(string keyHash) => Change(course => course with { KeyHash = keyHash });

    /// <summary>A preview stores nothing.</summary>
    public async Task<RosterChange> UpdateRoster(ClassList list, StudentKey[] keys, bool isPreview)
    {
        await Course();
        RosterChange? change = null;
        await Store.Roster.Change(roster =>
        {
            RequireOpen(CoursePart.Whole);
            var before = roster ?? Courses.Roster.Empty;
            change = new RosterChange(before, before.With(list, keys));
            return isPreview ? roster : change.After;
        });
        return change!;
    }

    public async Task<Student> ReplaceStudentKey(int number, StudentKey key)
    {
        await Student(number);
        Student Rekeyed(Student student) => student.Number == number ? student with { Key = key } : student;
        await Store.Roster.Change(roster =>
            roster is null ? null : roster with { Students = Array.ConvertAll(roster.Students, Rekeyed) }
        );
        return await Student(number);
    }

    /// <summary>Stores the nickname if one is given, and returns the one that she then has.</summary>
    public async Task<string> Nickname(int number, string? chosen)
    {
        var student = await Student(number);
        if (chosen is not null)
        {
            Nicknames.RequireHidesId(chosen, student);
            await ChangeWork(number, work => work.Nickname == chosen ? work : work with { Nickname = chosen });
        }

        return Nicknames.Of(student, await WorkOf(number), Id);
    }

    /// <summary>The scenario is stored first, so that no assignment is without one.</summary>
    public async Task<Assignment> Assign(string id, AssignmentTerms terms, Scenario scenario)
    {
        if (CourseLimits.PastLimit(scenario, copies: 1) is { } limit)
        {
            throw new RefusedException(Refusal.Invalid, limit);
        }

        var assignment = new Assignment(
            id,
            terms.Title ?? scenario.Name,
            scenario.Name,
            scenario.LiveDays!.Value,
            Now,
            terms.Opens,
            terms.Due,
            terms.Attempts
        );

        // What would be refused is refused before its scenario is stored.
        (await Course()).With(assignment);
        RequireOpen(CoursePart.Whole);
        await Store.Scenario(id).Change(_ => scenario);
        await Change(course => course.With(assignment));
        return (await Course()).AssignmentOf(id);
    }

    public async Task<Assignment> Reassign(string id, AssignmentTerms terms)
    {
        await Change(course =>
        {
            var old = course.AssignmentOf(id);
            return course.With(
                old with
                {
                    Title = terms.Title ?? old.Title,
                    Opens = terms.Opens,
                    Due = terms.Due,
                    Attempts = terms.Attempts,
                }
            );
        });
        return (await Course()).AssignmentOf(id);
    }

    public async Task Extend(int student, Extension extension)
    {
        await Student(student);
        var assignment = (await Course()).AssignmentOf(extension.AssignmentId);
        if (extension.Due < assignment.Due)
        {
            throw new RefusedException(Refusal.Invalid, "An extension cannot end before the assignment is due.");
        }

        await ChangeWork(student, work => work.With(extension));
    }

    public Task Change(Func<Course, Course> change) =>
        Store.Course.Change(course => change(course ?? throw NoSuchCourse()));

    public Task ChangeWork(int student, Func<StudentWork, StudentWork> change) =>
        Store
            .Work(student)
            .Change(stored =>
            {
                var before = stored ?? StudentWork.None;
                var after = change(before);
                if (ReferenceEquals(after, before))
                {
                    return stored;
                }

                // A new record could come after her erasure, and nothing would list it.
                if (stored is null)
                {
                    RequireOpen(new CoursePart(student));
                }

                return after;
            });

    private async Task<(Roster Roster, Dictionary<string, Student> ByKey, Dictionary<int, Student> ByNumber)> Index()
    {
        var roster = await Roster();
        if (_index is not { } index || !ReferenceEquals(index.Roster, roster))
        {
            index = (
                roster,
                roster.Students.ToDictionary(student => student.Key.Hash),
                roster.Students.ToDictionary(student => student.Number)
            );
            _index = index;
        }

        return index;
    }
}

/// <summary>
/// What a teacher chooses for an assignment, apart from its game. Without a title it has the game's name.
/// </summary>
internal sealed record AssignmentTerms(string? Title, DateTimeOffset? Opens, DateTimeOffset Due, int Attempts);
