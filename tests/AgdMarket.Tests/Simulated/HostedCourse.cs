using AgdMarket.Core.Actors;
using AgdMarket.Core.Courses;
using AgdMarket.Core.Marks;

namespace AgdMarket.Tests.Simulated;

/// <summary>A course and its parts, as its grain holds them.</summary>
internal sealed class HostedCourse : IMarkKeeper
{
    public HostedCourse(IActorHost host)
    {
        Actor = new CourseActor(host, () => DateAt(host.Seconds));
        Marks = new MarkKeeper(Actor);
        Views = new CourseViews(Actor);
        Eraser = new CourseEraser(Actor, Marks);
    }

    public CourseActor Actor { get; }

    public MarkKeeper Marks { get; }

    public CourseViews Views { get; }

    public CourseEraser Eraser { get; }

    public static DateTimeOffset DateAt(double seconds) => DateTimeOffset.UnixEpoch.AddSeconds(seconds);

    public Task<double> SecondsLeft(int student, string marketId) => Marks.SecondsLeft(student, marketId);

    public Task<double> AllowRun(int student, string marketId, long epoch) => Marks.AllowRun(student, marketId, epoch);

    public Task<bool> Record(MarkReport report) => Marks.Record(report);
}
