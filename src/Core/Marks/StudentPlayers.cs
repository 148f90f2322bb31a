using System.Globalization;
using AgdMarket.Core.Games;
using AgdMarket.Core.Seats;

namespace AgdMarket.Core.Marks;

/// <summary>
/// A market knows a student by her number in the course and her nickname, and never by her id or name.
/// </summary>
internal static class StudentPlayers
{
    private const string Prefix = "student ";

    public static string PersonOf(int student) => string.Create(CultureInfo.InvariantCulture, $"{Prefix}{student}");

    /// <summary>She stands in for her browser too, so on every device she comes back as the same player.</summary>
    public static Player PlayerOf(int student, string nickname, string keyHash) =>
        new(nickname, keyHash) { BrowserHash = PersonOf(student), PersonId = PersonOf(student) };

    /// <summary>A student who was removed and let in again has had two seats, and the better one counts.</summary>
    public static Mark[] MarksOf(IEnumerable<(Player Player, Standing Standing)> players) =>
        [
            .. players
                .Where(entry => entry.Player.Person.StartsWith(Prefix, StringComparison.Ordinal))
                .Select(entry => MarkOf(entry.Player, entry.Standing))
                .OrderByDescending(mark => (mark.Points, mark.Played))
                .DistinctBy(mark => mark.Student),
        ];

    private static Mark MarkOf(Player player, Standing standing) =>
        new(
            int.Parse(player.Person[Prefix.Length..], CultureInfo.InvariantCulture),
            standing.PlayerId!,
            Played: standing.PricesSet > 0,
            standing.Status == PlayerStatus.Removed ? null : standing.Points
        );
}
