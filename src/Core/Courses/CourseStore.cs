using AgdMarket.Core.Actors;
using AgdMarket.Core.Scenarios;
using AgdMarket.Core.Storage;

namespace AgdMarket.Core.Courses;

/// <summary>
/// A course's stored records. Each student's work and each game's marks are a record of their own, so that a mark costs
/// one small write, and students do not wait for each other.
/// </summary>
internal sealed class CourseStore(IActorHost host)
{
    /// <summary>The one record that holds students' ids, names and other details.</summary>
    public const string RosterName = "roster";

    private readonly Dictionary<int, LazyRecord<StudentWork>> _work = [];
    private readonly Dictionary<string, LazyRecord<GameMarks>> _marks = [];
    private readonly Dictionary<string, LazyRecord<Scenario>> _scenarios = [];

    public LazyRecord<Course> Course { get; } = new(host, "course");

    public LazyRecord<Roster> Roster { get; } = new(host, RosterName);

    public LazyRecord<StudentWork> Work(int student) => RecordIn(_work, student, $"student-{student}");

    public LazyRecord<GameMarks> Marks(string gameId) => RecordIn(_marks, gameId, $"marks-{gameId}");

    public LazyRecord<Scenario> Scenario(string assignmentId) =>
        RecordIn(_scenarios, assignmentId, $"scenario-{assignmentId}");

    private LazyRecord<T> RecordIn<TKey, T>(Dictionary<TKey, LazyRecord<T>> records, TKey key, string name)
        where TKey : notnull
        where T : class
    {
        if (!records.TryGetValue(key, out var record))
        {
            record = new LazyRecord<T>(host, name);
            records[key] = record;
        }

        return record;
    }
}
