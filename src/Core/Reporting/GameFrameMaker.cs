using AgdMarket.Core.Control;
using AgdMarket.Core.Copies;
using AgdMarket.Core.Frames;
using AgdMarket.Core.Games;
using AgdMarket.Core.Markets;
using AgdMarket.Core.Players;
using AgdMarket.Core.Seats;

namespace AgdMarket.Core.Reporting;

/// <summary>Makes the parts of one instant's frames that are about players.</summary>
internal sealed class GameFrameMaker(
    MarketControl control,
    MarketSummary summary,
    IReadOnlyList<MarketCopy> copies,
    Scorekeeper scores,
    int? countdown
)
{
    private const int LeadersShown = 10;
    private const int NamesShown = 60;

    /// <summary>Null for a market that is not a game and has never had a player.</summary>
    public GameFrame? Frame { get; } = Describe(control, summary, copies, scores, countdown);

    /// <summary>Null for a seat that is free.</summary>
    public SeatFrame? SeatOf(MarketCopy copy, int index)
    {
        var good = copy.Market.Goods[index];
        var report = copy.Agents.Reports[index];
        var rules = copy.Market.Rules;
        if (report.Seat.Current is not { } stint)
        {
            return null;
        }

        var id = new PlayerId(copy.Id.Copy, index, stint.Number).ToString();
        var standing = scores.StandingOf(id);
        var (minPrice, maxPrice) = rules.BandOf(good);
        return new SeatFrame
        {
            PlayerId = id,
            Name = stint.Player.Name,
            Good = good.Name,
            Away = stint.AwaySince is not null,
            AwayDays = stint.AwayDays,
            MinPrice = minPrice,
            MaxPrice = maxPrice,
            Signal = report.Signal,
            Demand = report.Demand,
            SignalDelay = good.Delay.Mean,
            FromDay = stint.FromDay,
            Before = stint.FromDay > 0 ? TotalsOf(stint.Opening) : null,
            Score = rules.Between(stint.Opening, report.Books, good).Score,
            Par = standing?.Par?.Score,
            ParDay = standing?.ToDay,
            Lead = standing?.Lead,
            Rank = summary.Day > 0 ? standing?.Rank : null,
            Points = standing?.Points,
            Hint = control.Hints ? Math.Clamp(report.RulePrice, minPrice, maxPrice) : null,
        };
    }

    private static StallTotals TotalsOf(Books books) => new(books.Sold, books.Unmet, books.Spoiled, books.Revenue);

    private static GameFrame? Describe(
        MarketControl control,
        MarketSummary summary,
        IReadOnlyList<MarketCopy> copies,
        Scorekeeper scores,
        int? countdown
    )
    {
        var seats = copies.SelectMany(copy => copy.Agents.Reports).Select(report => report.Seat).ToList();
        if (!summary.IsGame && seats.TrueForAll(seat => seat.Stints.Length == 0))
        {
            return null;
        }

        var seated = seats.Select(seat => seat.Current).OfType<Stint>().ToList();
        var present = seated.FindAll(stint => stint.AwaySince is null);
        return new GameFrame
        {
            Score = copies[0].Market.Rules.Score,
            Currency = copies[0].Market.Rules.Currency,
            Veiled = summary.IsGame && summary.Status != MarketStatus.Finished,
            Hints = control.Hints,
            Solo = control.IsSolo,
            Copies = copies.Count,
            Seats = seats.Count,
            Players = seated.Count,
            Present = present.Count,
            Locked = control.JoinRules.IsLocked,
            Sharing = control.JoinRules.AllowsSharing,
            Bans = control.JoinRules.BannedBrowsers.Length,
            Round = control.EarlierRounds + 1,
            Countdown = countdown,
            CourseId = control.Course?.CourseId,
            Homework = control.IsHomework ? true : null,
            Leaders = summary.Day > 0 ? LeadersAmong(scores.Latest) : [],
            Names = summary.Day == 0 ? [.. present.TakeLast(NamesShown).Select(stint => stint.Player.Name)] : null,
            Next = control.Next,
        };
    }

    private static Leader[] LeadersAmong(Standing[] bestFirst)
    {
        static Leader ToLeader(Standing standing) =>
            new(
                standing.Rank!.Value,
                standing.PlayerId!,
                standing.Name!,
                standing.Good,
                standing.Lead!.Value,
                standing.Points!.Value
            );

        var ranked = bestFirst.Where(standing => standing.Rank is not null);
        return [.. ranked.Take(LeadersShown).Select(ToLeader)];
    }
}
