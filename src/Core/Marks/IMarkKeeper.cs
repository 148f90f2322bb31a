using AgdMarket.Core.Control;

namespace AgdMarket.Core.Marks;

/// <summary>A course, as its markets see it. Every call is safe to repeat.</summary>
internal interface IMarkKeeper
{
    /// <summary>
    /// The seconds until an attempt's deadline. It is 0 once that has passed, or the attempt is over or erased.
    /// </summary>
    Task<double> SecondsLeft(int student, string marketId);

    /// <summary>
    /// Stores that an attempt is about to run, so that its mark is fetched if a crash keeps it from being reported. It
    /// refuses past the deadline, and otherwise returns the seconds left.
    /// </summary>
    Task<double> AllowRun(int student, string marketId, long epoch);

    /// <summary>
    /// Stores a market's marks in place of its earlier ones. Those of an earlier epoch are ignored. It returns false if
    /// the attempt has asked to run in this epoch, and so must report again from a later one.
    /// </summary>
    Task<bool> Record(MarkReport report);
}

/// <summary>The marks of a market that has stopped.</summary>
/// <param name="MarketId">The market.</param>
/// <param name="Link">Its course, and for homework its student.</param>
/// <param name="Epoch">Orders its reports.</param>
/// <param name="Day">The day on which it stands.</param>
/// <param name="IsFinal">Whether it has finished.</param>
/// <param name="Marks">One for each student who has had a seat.</param>
internal sealed record MarkReport(string MarketId, CourseLink Link, long Epoch, double Day, bool IsFinal, Mark[] Marks);

/// <summary>How one student did in one market.</summary>
/// <remarks>This is a stored format.</remarks>
/// <param name="Student">Her number in the course.</param>
/// <param name="PlayerId">Her id in the market.</param>
/// <param name="Played">Whether she set a price.</param>
/// <param name="Points">Null if she set none, or was removed.</param>
internal sealed record Mark(int Student, string PlayerId, bool Played, double? Points);
