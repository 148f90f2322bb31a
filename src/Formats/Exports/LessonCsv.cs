using AgdMarket.Core.Lessons;

namespace AgdMarket.Formats.Exports;

/// <summary>A whole lesson, with a row per player and a group of columns per round.</summary>
internal static class LessonCsv
{
    private static readonly string[] RoundHeaders = ["points", "rank", "game", "good", "status", "playerId"];

    public static void Write(Stream stream, LessonRound[] rounds, LessonRow[] rows)
    {
        var headers = rounds.SelectMany(round => RoundHeaders.Select(header => $"round {round.Number} {header}"));
        using var csv = new CsvExport(stream, forSpreadsheets: true, ["player", "name", "rank", "total", .. headers]);
        foreach (var row in rows)
        {
            csv.Row([
                row.Number,
                row.Name,
                row.Rank,
                row.Total,
                .. rounds.Zip(row.Results, CellsOf).SelectMany(cells => cells),
            ]);
        }
    }

    private static object?[] CellsOf(LessonRound round, RoundResult? result) =>
        result is null
            ? new object?[RoundHeaders.Length]
            : [result.Points, result.Rank, round.Name, result.Good, GameCsv.Word(result.Status), result.PlayerId];
}
