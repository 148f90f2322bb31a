using AgdMarket.Core.Live;
using AgdMarket.Core.Markets;
using AgdMarket.Core.Scenarios;
using AgdMarket.Core.Scoring;
using AgdMarket.Core.Seats;

namespace AgdMarket.Core.Games;

/// <summary>
/// Scores and ranks the seats of one played market. It remembers its replays, so ask the same one as a game goes on,
/// from one thread at a time.
/// </summary>
internal sealed class Standings
{
    /// <summary>In a simulator, a good takes about as much memory as this many pairs of a buyer and a good.</summary>
    private const int PairsPerGood = 30;

    /// <summary>Replays are kept while those of all seats together are no larger than this, or about 200 MB.</summary>
    private const long MostPairsKept = 2_000_000;

    private readonly List<CopyYardsticks> _yardsticks = [];

    /// <summary>The players of all copies: the ranked ones, best first, and then those without a rank.</summary>
    public Standing[] OfPlayers(Scenario scenario, PlayedCopy[] copies, bool isFinished, CancellationToken cancellation)
    {
        var keepsReplays = !isFinished && AreReplaysSmall(scenario, copies);
        List<RatedPlayer> players = [];
        foreach (var (copyIndex, copy) in copies.Index())
        {
            var yardsticks = UpdatedYardsticks(scenario, copy, copyIndex);
            foreach (var (good, report) in copy.Reports.Index())
            {
                // Sellers stop a moment apart, so the days so far are those of her own seller.
                var gameDays = isFinished ? report.Day : scenario.LiveDays ?? report.Day;
                foreach (var stint in report.Seat.Stints)
                {
                    cancellation.ThrowIfCancellationRequested();
                    var id = new PlayerId(copyIndex, good, stint.Number);
                    var toDay = stint.End?.Day ?? report.Day;
                    var hers = yardsticks?.Of(id, stint, toDay, keepsReplays && stint.End is null);
                    players.Add(Rate(scenario, OfStint(scenario, report, id, stint, hers?.Par), hers, gameDays));
                }
            }
        }

        return Ranking.Of(players);
    }

    /// <summary>
    /// The seats that nobody took, each beside its own par. The rule played them both live and in the simulator, so
    /// they show how well live and simulated scores can be compared.
    /// </summary>
    public static Standing[] OfUnplayed(Scenario scenario, PlayedCopy[] copies) =>
        [.. copies.SelectMany((copy, copyIndex) => OfUnplayedIn(scenario, copy, copyIndex))];

    private static IEnumerable<Standing> OfUnplayedIn(Scenario scenario, PlayedCopy copy, int copyIndex)
    {
        // These seats have no moves to leave out, so one replay serves them all.
        var lastDay = copy.Reports.Max(report => report.Day);
        var replay = new Lazy<Replay>(() => Par.AsPlayed(scenario, copy.Moves, lastDay));
        foreach (var (goodIndex, report) in copy.Reports.Index())
        {
            if (report.Seat.Stints.Length == 0)
            {
                var good = scenario.AllGoods()[goodIndex];
                var par = copy.IsFullyRecorded
                    ? scenario.Rules.Between(default, replay.Value.LookAt(goodIndex, lastDay).Books, good)
                    : null;
                yield return OfUnplayedSeat(scenario, copyIndex, good, report, par);
            }
        }
    }

    private static Standing OfUnplayedSeat(
        Scenario scenario,
        int copyIndex,
        Good good,
        SellerReport report,
        ScoreSheet? par
    )
    {
        var sheet = scenario.Rules.Between(default, report.Books, good);
        return new Standing(
            PlayerId: null,
            Name: null,
            Copy: copyIndex + 1,
            good.Name,
            PlayerStatus.Unplayed,
            FromDay: good.OpensOn,
            ToDay: report.Day,
            AwayDays: 0,
            PricesSet: 0,
            sheet,
            par,
            LeadOf(scenario, sheet, par)
        );
    }

    private static bool AreReplaysSmall(Scenario scenario, PlayedCopy[] copies)
    {
        var seatsTaken = copies.Sum(copy => copy.Reports.Count(report => report.Seat.Current is not null));
        var size = scenario.CountPairsWithEntrants() + (PairsPerGood * scenario.AllGoods().Length);
        return seatsTaken * size <= MostPairsKept;
    }

    /// <summary>Null for a copy that cannot be replayed.</summary>
    private CopyYardsticks? UpdatedYardsticks(Scenario scenario, PlayedCopy copy, int copyIndex)
    {
        if (copyIndex == _yardsticks.Count)
        {
            _yardsticks.Add(new CopyYardsticks());
        }

        if (!copy.IsFullyRecorded)
        {
            return null;
        }

        _yardsticks[copyIndex].Update(scenario, copy.Moves);
        return _yardsticks[copyIndex];
    }

    private static RatedPlayer Rate(Scenario scenario, Standing standing, Yardsticks? yardsticks, double gameDays)
    {
        if (yardsticks is not { Idle: { } idle, Expert: { } expert })
        {
            return new RatedPlayer(standing, Skill: 0);
        }

        var skill = Points.Skill(scenario.Rules.Score, standing.Sheet.Score, idle, expert);
        var daysPlayed = standing.ToDay - standing.FromDay - standing.AwayDays;
        var ruleSkill = Points.Skill(scenario.Rules.Score, yardsticks.Par.Score, idle, expert);
        var rated = standing with
        {
            Points = Points.For(skill, daysPlayed, gameDays),
            RulePoints = Points.For(ruleSkill, daysPlayed, gameDays),
        };
        return new RatedPlayer(rated, skill);
    }

    private static Standing OfStint(Scenario scenario, SellerReport report, PlayerId id, Stint stint, ScoreSheet? par)
    {
        var good = scenario.AllGoods()[id.Good];
        var toDay = stint.End?.Day ?? report.Day;
        var sheet = scenario.Rules.Between(stint.Opening, stint.End?.Books ?? report.Books, good);
        return new Standing(
            id.ToString(),
            stint.Player.Name,
            Copy: id.Copy + 1,
            good.Name,
            StatusOf(stint),
            stint.FromDay,
            toDay,
            stint.AwayDaysBy(toDay),
            stint.PricesSet,
            sheet,
            par,
            LeadOf(scenario, sheet, par)
        );
    }

    public static PlayerStatus StatusOf(Stint stint)
    {
        if (stint.End is { } end)
        {
            return end.WasRemoved ? PlayerStatus.Removed : PlayerStatus.Left;
        }

        return stint.AwaySince is null ? PlayerStatus.Playing : PlayerStatus.Away;
    }

    private static double? LeadOf(Scenario scenario, ScoreSheet sheet, ScoreSheet? par) =>
        par is null ? null : scenario.Rules.Score.Lead(sheet.Score, par.Score);
}
