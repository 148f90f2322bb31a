using AgdMarket.Core.Control;
using AgdMarket.Core.Courses;
using AgdMarket.Core.Marks;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Grains.Marks;

/// <summary>
/// A course. Its methods are those of <see cref="CourseActor"/>, <see cref="MarkKeeper"/>, <see cref="CourseViews"/>
/// and <see cref="CourseEraser"/>. Every change is stored before its call returns.
/// </summary>
[Alias("course")]
internal interface ICourseGrain : IMarkKeeper, IGrainWithStringKey
{
    Task Open(string name, string keyHash);

    Task<CourseSummary?> Summarize();

    Task<Course> Course();

    Task<Roster> Roster();

    Task<bool> IsTeachersKey(string keyHash);

    Task<int?> StudentWithKey(string keyHash);

    Task ReplaceKey(string keyHash);

    Task<RosterChange> UpdateRoster(ClassList list, StudentKey[] keys, bool isPreview);

    Task<Student> ReplaceStudentKey(int student, StudentKey key);

    Task<string> Nickname(int student, string? chosen);

    Task<Assignment> Assign(string id, AssignmentTerms terms, Scenario scenario);

    Task<Assignment> Reassign(string id, AssignmentTerms terms);

    Task Extend(int student, Extension extension);

    Task<AttemptTicket> Attempt(int student, string assignmentId, string newMarketId);

    Task<bool> KeepsAttempt(int student, string marketId);

    Task AddGame(string id, string name, string? lastRound);

    Task DropGameWithoutMarks(string id);

    Task<CourseGame[]> UnfinishedGames();

    Task<string[]> UnfinishedAttempts(int student, string? assignmentId);

    Task<string[]> AttemptsThatMayHaveRun(int? student);

    Task<bool> AwaitsMarks(CourseLink link, string marketId);

    Task<Gradebook> Gradebook();

    Task<StudentPage> PageOf(int student);

    Task<string[]> BeginErasing(CoursePart part);

    Task<StudentsGame[]> GamesOf(int student);

    Task<bool> Erase(CoursePart part, string[] deletedMarkets);
}
