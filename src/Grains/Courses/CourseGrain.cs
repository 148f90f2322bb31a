using AgdMarket.Core.Control;
using AgdMarket.Core.Courses;
using AgdMarket.Core.Marks;
using AgdMarket.Core.Scenarios;
using AgdMarket.Grains.Hosting;
using AgdMarket.Grains.Marks;
using Orleans.Concurrency;
using Orleans.Placement;

namespace AgdMarket.Grains.Courses;

/// <summary>The grain of a course. It only passes calls on.</summary>
[GrainType("course"), RandomPlacement, Reentrant]
internal sealed class CourseGrain : Grain, ICourseGrain
{
    private readonly CourseActor _course;
    private readonly MarkKeeper _marks;
    private readonly CourseViews _views;
    private readonly CourseEraser _eraser;

    public CourseGrain(TimeProvider time)
    {
        _course = new CourseActor(new GrainHost(GrainContext), time.GetUtcNow);
        _marks = new MarkKeeper(_course);
        _views = new CourseViews(_course);
        _eraser = new CourseEraser(_course, _marks);
    }

    public Task Open(string name, string keyHash) => _course.Open(name, keyHash);

    public Task<CourseSummary?> Summarize() => _course.Summarize();

    public Task<Course> Course() => _course.Course();

    public Task<Roster> Roster() => _course.Roster();

    public Task<bool> IsTeachersKey(string keyHash) => _course.IsTeachersKey(keyHash);

    public Task<int?> StudentWithKey(string keyHash) => _course.StudentWithKey(keyHash);

    public Task ReplaceKey(string keyHash) => _course.ReplaceKey(keyHash);

    public Task<RosterChange> UpdateRoster(ClassList list, StudentKey[] keys, bool isPreview) =>
        _course.UpdateRoster(list, keys, isPreview);

    public Task<Student> ReplaceStudentKey(int student, StudentKey key) => _course.ReplaceStudentKey(student, key);

    public Task<string> Nickname(int student, string? chosen) => _course.Nickname(student, chosen);

    public Task<Assignment> Assign(string id, AssignmentTerms terms, Scenario scenario) =>
        _course.Assign(id, terms, scenario);

    public Task<Assignment> Reassign(string id, AssignmentTerms terms) => _course.Reassign(id, terms);

    public Task Extend(int student, Extension extension) => _course.Extend(student, extension);

    public Task<AttemptTicket> Attempt(int student, string assignmentId, string newMarketId) =>
        _marks.Attempt(student, assignmentId, newMarketId);

    public Task<bool> KeepsAttempt(int student, string marketId) => _marks.KeepsAttempt(student, marketId);

    public Task AddGame(string id, string name, string? lastRound) => _marks.AddGame(id, name, lastRound);

    public Task DropGameWithoutMarks(string id) => _marks.DropGameWithoutMarks(id);

    public Task<CourseGame[]> UnfinishedGames() => _marks.UnfinishedGames();

    public Task<string[]> UnfinishedAttempts(int student, string? assignmentId) =>
        _marks.UnfinishedAttempts(student, assignmentId);

    public Task<string[]> AttemptsThatMayHaveRun(int? student) => _marks.AttemptsThatMayHaveRun(student);

    public Task<bool> AwaitsMarks(CourseLink link, string marketId) => _marks.AwaitsMarks(link, marketId);

    public Task<Gradebook> Gradebook() => _views.Gradebook();

    public Task<StudentPage> PageOf(int student) => _views.PageOf(student);

    public Task<string[]> BeginErasing(CoursePart part) => _eraser.Begin(part);

    public Task<StudentsGame[]> GamesOf(int student) => _eraser.GamesOf(student);

    public Task<bool> Erase(CoursePart part, string[] deletedMarkets) => _eraser.Erase(part, deletedMarkets);

    public Task<double> SecondsLeft(int student, string marketId) => _marks.SecondsLeft(student, marketId);

    public Task<double> AllowRun(int student, string marketId, long epoch) => _marks.AllowRun(student, marketId, epoch);

    public Task<bool> Record(MarkReport report) => _marks.Record(report);
}
