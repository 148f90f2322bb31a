using AgdMarket.Core.Actors;
using AgdMarket.Core.Control;
using AgdMarket.Core.Frames;
using AgdMarket.Core.Games;
using AgdMarket.Core.Marks;

namespace AgdMarket.Core.Lifecycle;

/// <summary>
/// What a market owes to its course. A live game reports its marks when it has finished. An attempt at homework reports
/// them whenever it stops, and keeps a deadline, which it learns from the course because the teacher may move it.
/// </summary>
internal sealed class CourseDuties(LiveMarket market, CourseLink link, IActorRef<IMarkKeeper> course, IActorHost host)
{
    private (Standing[] Standings, long Epoch)? _reported;

    /// <summary>The deadline of an unfinished attempt as it was last heard, on the wall clock.</summary>
    public double DueSeconds
    {
        get => market.Status == MarketStatus.Finished ? double.PositiveInfinity : field;
        private set;
    } = double.PositiveInfinity;

    public bool OwesMarks =>
        (market.Status == MarketStatus.Finished || (link.IsHomework && market.Status == MarketStatus.Paused))
        && _reported != (market.Scores.Latest, market.Control.Epoch);

    private string MarketId => market.Control.Summary.Id;

    /// <summary>Asks for an unfinished attempt's deadline, and returns whether that has passed.</summary>
    public async Task<bool> CheckDeadline()
    {
        if (link.Student is not { } student || market.Status == MarketStatus.Finished)
        {
            return false;
        }

        var id = MarketId;
        var secondsLeft = await course.Call(each => each.SecondsLeft(student, id));
        DueSeconds = host.Seconds + secondsLeft;
        return secondsLeft <= 0;
    }

    /// <summary>Makes the next step of a paused attempt ask for its deadline, which may have been moved.</summary>
    public void CheckDeadlineNext()
    {
        if (link.IsHomework && market.Status == MarketStatus.Paused)
        {
            DueSeconds = host.Seconds;
        }
    }

    /// <summary>It throws if the course does not let the market run now.</summary>
    public async Task AskToRun()
    {
        if (link.Student is { } student)
        {
            var id = MarketId;
            var epoch = market.Control.Epoch;

            // If it does not get to run, its deadline may have passed, or the course may be waiting for a report.
            CheckDeadlineNext();
            _reported = null;
            var secondsLeft = await course.Call(each => each.AllowRun(student, id, epoch));
            DueSeconds = host.Seconds + secondsLeft;
        }
    }

    /// <summary>The standings must be those of the books that are stored.</summary>
    public async Task ReportMarks()
    {
        var standings = market.Scores.Latest;
        var report = new MarkReport(
            MarketId,
            link,
            market.Control.Epoch,
            market.Summary.Day,
            IsFinal: market.Status == MarketStatus.Finished,
            StudentPlayers.MarksOf(market.Scores.WithPlayers(market.Seating))
        );
        if (!await course.Call(each => each.Record(report)))
        {
            await market.ScoreAnew();
            return;
        }

        _reported = (standings, report.Epoch);
        market.Frames.WakeWaiters();
    }
}
