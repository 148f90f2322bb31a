using AgdMarket.Core.Actors;
using AgdMarket.Core.Marks;

namespace AgdMarket.Core.Courses;

/// <summary>One student's nickname and homework.</summary>
/// <remarks>This is a stored format.</remarks>
internal sealed record StudentWork(string? Nickname, Attempt[] Attempts, Extension[] Extensions)
{
    public static StudentWork None { get; } = new(null, [], []);

    public Attempt[] AttemptsAt(Assignment assignment) =>
        Array.FindAll(Attempts, attempt => attempt.AssignmentId == assignment.Id);

    public Attempt? AttemptIn(string marketId) => Array.Find(Attempts, attempt => attempt.MarketId == marketId);

    public Extension? ExtensionOf(Assignment assignment) =>
        Array.Find(Extensions, extension => extension.AssignmentId == assignment.Id);

    /// <summary>An extension never gives her less time than the others have.</summary>
    public DateTimeOffset DueDateOf(Assignment assignment) =>
        ExtensionOf(assignment)?.Due is { } extended && extended > assignment.Due ? extended : assignment.Due;

    public int AttemptsLeftAt(Assignment assignment) =>
        Math.Max(
            assignment.Attempts + (ExtensionOf(assignment)?.ExtraAttempts ?? 0) - AttemptsAt(assignment).Length,
            0
        );

    /// <summary>The best attempt counts, as it stood when it last stopped.</summary>
    public Mark? BestMarkAt(Assignment assignment) =>
        AttemptsAt(assignment).Select(attempt => attempt.Mark).OfType<Mark>().MaxBy(mark => (mark.Points, mark.Played));

    /// <summary>Gives her a new attempt, unless she has an unfinished one. It refuses outside the dates.</summary>
    public StudentWork Attempting(Assignment assignment, string newMarketId, DateTimeOffset now)
    {
        if (now < assignment.Opens)
        {
            throw new RefusedException(Refusal.Conflict, "This homework has not opened yet.");
        }

        if (now >= DueDateOf(assignment))
        {
            throw PastDue();
        }

        if (AttemptsAt(assignment) is [.., { IsFinal: false }])
        {
            return this;
        }

        return AttemptsLeftAt(assignment) > 0
            ? this with
            {
                Attempts = [.. Attempts, new Attempt(assignment.Id, newMarketId, now)],
            }
            : throw new RefusedException(Refusal.Conflict, "You have no attempts left. Your best one counts.");
    }

    /// <summary>
    /// Replaces the attempt in the same market. If that is no different, this very record is returned.
    /// </summary>
    public StudentWork With(Attempt attempt) =>
        Attempts.Contains(attempt)
            ? this
            : this with
            {
                Attempts = Array.ConvertAll(Attempts, each => each.MarketId == attempt.MarketId ? attempt : each),
            };

    public StudentWork With(Extension extension) =>
        this with
        {
            Extensions = [.. Extensions.Where(each => each.AssignmentId != extension.AssignmentId), extension],
        };

    public StudentWork Without(Assignment assignment) =>
        AttemptsAt(assignment) is [] && ExtensionOf(assignment) is null
            ? this
            : this with
            {
                Attempts = Array.FindAll(Attempts, attempt => attempt.AssignmentId != assignment.Id),
                Extensions = Array.FindAll(Extensions, extension => extension.AssignmentId != assignment.Id),
            };

    public static RefusedException PastDue() => new(Refusal.Conflict, "This homework is past its deadline.");
}

/// <summary>
/// One game of homework. It is stored before its market is opened, so that none can be lost track of.
/// </summary>
/// <remarks>This is a stored format.</remarks>
internal sealed record Attempt(string AssignmentId, string MarketId, DateTimeOffset Started)
{
    /// <summary>The market's epoch when it last reported something new, or asked to run.</summary>
    public long Epoch { get; init; }

    /// <summary>Whether it has asked to run and not reported since, so that its mark may be out of date.</summary>
    public bool MayHaveRun { get; init; }

    public double Day { get; init; }

    public bool IsFinal { get; init; }

    public Mark? Mark { get; init; }

    /// <summary>A request that arrives after a later report changes nothing.</summary>
    public Attempt AskingToRun(long epoch) =>
        IsFinal || epoch < Epoch ? this : this with { MayHaveRun = true, Epoch = epoch };

    public Attempt After(MarkReport report)
    {
        var reported = this with
        {
            MayHaveRun = false,
            Day = report.Day,
            IsFinal = report.IsFinal,
            Mark = report.Marks.FirstOrDefault(),
        };

        // A report of the epoch in which it asked to run is from before that run.
        var isOutdated = IsFinal || report.Epoch < Epoch || (MayHaveRun && report.Epoch == Epoch);
        return isOutdated || reported == this ? this : reported with { Epoch = report.Epoch };
    }
}

/// <summary>More time or more attempts for one student.</summary>
/// <remarks>This is a stored format.</remarks>
internal sealed record Extension(string AssignmentId, DateTimeOffset? Due, int ExtraAttempts);

/// <summary>The marks of a live game that has finished.</summary>
/// <remarks>This is a stored format.</remarks>
internal sealed record GameMarks(long Epoch, double Day, Mark[] Marks);
