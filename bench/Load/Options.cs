namespace AgdMarket.Load;

/// <summary>The command line.</summary>
/// <param name="Programs">The build to measure, and perhaps another to compare it with.</param>
/// <param name="Time">How long each case is measured.</param>
/// <param name="Cases">The names of the cases.</param>
/// <param name="Rounds">How often each case runs on each build.</param>
/// <param name="WarmUp">How long a load runs before it is measured. Null leaves that to the case.</param>
/// <param name="Students">How many students a course has.</param>
/// <param name="Playing">How many of them play at once.</param>
internal sealed record Options(
    string[] Programs,
    TimeSpan Time,
    string[] Cases,
    int Rounds,
    TimeSpan? WarmUp,
    int Students,
    int Playing
)
{
    private const int MostSeconds = 150;
    private const int MostRounds = 9;
    private const int MostStudents = 2000;
    private const int UsualPlaying = 300;
    private const int MostPlaying = 500;

    public static string Usage { get; } =
        $"""
            PATH/TO/agdmarket SECONDS CASE... [--beside PATH/TO/other/agdmarket] [--rounds N] [--warm-up SECONDS]
                [--students N] [--playing N]
            Seconds go up to {MostSeconds}, and rounds up to {MostRounds}.
            A course has up to {MostStudents} students, of whom up to {MostPlaying} play at once.
            """;

    /// <summary>Null if the arguments do not follow the usage.</summary>
    public static Options? Parse(string[] arguments)
    {
        List<string> words = [.. arguments];
        var beside = Take(words, "--beside");
        var rounds = Number(Take(words, "--rounds") ?? "1", MostRounds);
        var warmUpText = Take(words, "--warm-up");
        var warmUp = Number(warmUpText, MostSeconds);
        var students = Number(Take(words, "--students") ?? $"{MostStudents}", MostStudents) ?? 0;
        var playing = Number(
            Take(words, "--playing") ?? $"{Math.Min(students, UsualPlaying)}",
            Math.Min(students, MostPlaying)
        );
        if (
            words is not [var program, var secondsText, _, ..]
            || Number(secondsText, MostSeconds) is not { } seconds
            || rounds is null
            || playing is null
            || (warmUpText is not null && warmUp is null)
        )
        {
            return null;
        }

        return new Options(
            beside is null ? [program] : [program, beside],
            TimeSpan.FromSeconds(seconds),
            [.. words.Skip(2)],
            rounds.Value,
            warmUp is null ? null : TimeSpan.FromSeconds(warmUp.Value),
            students,
            playing.Value
        );
    }

    /// <summary>Removes an option from the words, and returns its value.</summary>
    private static string? Take(List<string> words, string option)
    {
        var index = words.IndexOf(option);
        if (index < 0 || index == words.Count - 1)
        {
            return null;
        }

        var value = words[index + 1];
        words.RemoveRange(index, 2);
        return value;
    }

    private static int? Number(string? text, int most) =>
        int.TryParse(text, out var number) && number >= 1 && number <= most ? number : null;
}
