using System.Globalization;
using System.Text.RegularExpressions;

namespace AgdMarket.Formats.Json;

/// <summary>Reads dates and times.</summary>
internal static partial class Instants
{
    public const string Example = "2027-03-01T23:59:00+01:00";

    /// <summary>A time without an offset is refused, because the server's time zone need not be its user's.</summary>
    public static DateTimeOffset Instant(this JsonPlace place)
    {
        var text = place.Text();
        if (
            Iso8601WithOffset().IsMatch(text)
            && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out var instant)
        )
        {
            return instant;
        }

        throw place.Error(
            $"{Spelling.Quote(text)} is not a date and time with an offset from UTC. "
                + $"Write it as {Example}, or with Z for UTC."
        );
    }

    [GeneratedRegex(@"^\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d(:\d\d(\.\d+)?)?([Zz]|[+-]\d\d(:?\d\d)?)$")]
    private static partial Regex Iso8601WithOffset();
}
