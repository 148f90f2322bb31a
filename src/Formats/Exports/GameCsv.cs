using AgdMarket.Core.Games;

namespace AgdMarket.Formats.Exports;

/// <summary>A game's results and decisions.</summary>
internal static class GameCsv
{
    private static readonly string[] ResultHeaders =
    [
        "rank",
        "playerId",
        "name",
        "copy",
        "good",
        "status",
        "fromDay",
        "toDay",
        "awayDays",
        "pricesSet",
        "score",
        "par",
        "lead",
        "imbalancePoints",
        "unmetPoints",
        "spoiledPoints",
        "revenue",
        "sold",
        "points",
    ];

    private static readonly string[] DecisionHeaders =
    [
        "day",
        "playerId",
        "name",
        "copy",
        "good",
        "event",
        "price",
        "stock",
        "signal",
        "score",
        "par",
        "lead",
        "rank",
        "points",
    ];

    /// <summary>A row per player, and per seat that nobody took.</summary>
    public static void WriteResults(Stream stream, IEnumerable<Standing> standings)
    {
        using var csv = new CsvExport(stream, forSpreadsheets: true, ResultHeaders);
        foreach (var standing in standings)
        {
            var sheet = standing.Sheet;
            csv.Row([
                standing.Rank,
                standing.PlayerId,
                standing.Name,
                standing.Copy,
                standing.Good,
                Word(standing.Status),
                standing.FromDay,
                standing.ToDay,
                standing.AwayDays,
                standing.PricesSet,
                sheet.Score,
                standing.Par?.Score,
                standing.Lead,
                sheet.ImbalancePoints,
                sheet.UnmetPoints,
                sheet.SpoiledPoints,
                sheet.Revenue,
                sheet.Sold,
                standing.Points,
            ]);
        }
    }

    /// <summary>A row per move, with what its player saw and how she ended.</summary>
    public static void WriteDecisions(Stream stream, IEnumerable<Decision> decisions)
    {
        using var csv = new CsvExport(stream, forSpreadsheets: true, DecisionHeaders);
        foreach (var (playerId, copy, good, move, standing) in decisions)
        {
            csv.Row(
                move.Day,
                playerId,
                standing?.Name,
                copy,
                good,
                Word(move.Kind),
                move.Price,
                move.Stock,
                move.Signal,
                standing?.Sheet.Score,
                standing?.Par?.Score,
                standing?.Lead,
                standing?.Rank,
                standing?.Points
            );
        }
    }

    public static string Word(Enum value) => value.ToString().ToLowerInvariant();
}
