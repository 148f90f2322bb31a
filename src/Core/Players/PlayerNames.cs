using System.Globalization;
using System.Text;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Core.Players;

/// <summary>Keeps the names of a market's players apart.</summary>
internal static class PlayerNames
{
    /// <summary>
    /// The name itself, or if one that looks the same is taken, the name with the lowest free number from 2.
    /// </summary>
    public static string Distinct(string name, IEnumerable<string> others)
    {
        var taken = others.Select(AsShown).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var distinct = name;
        for (var number = 2; taken.Contains(AsShown(distinct)); number++)
        {
            var suffix = string.Create(CultureInfo.InvariantCulture, $" {number}");
            distinct = Shortened(name, Limits.PlayerNameLength - suffix.Length) + suffix;
        }

        return distinct;
    }

    /// <summary>A page shows a run of spaces as one, and some characters not at all.</summary>
    private static string AsShown(string name)
    {
        if (Ascii.IsValid(name) && !name.Contains("  ", StringComparison.Ordinal))
        {
            return name;
        }

        var visible = string.Concat(name.Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.Format));
        return string.Join(' ', visible.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>Cuts between whole characters, so that no emoji is split.</summary>
    private static string Shortened(string name, int length)
    {
        var end = 0;
        while (end < name.Length && end + StringInfo.GetNextTextElementLength(name, end) <= length)
        {
            end += StringInfo.GetNextTextElementLength(name, end);
        }

        return name[..end].TrimEnd();
    }
}
