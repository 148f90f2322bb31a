using System.Globalization;
using AgdMarket.Core.Scenarios;
using AgdMarket.Formats.Json;

namespace AgdMarket.Formats.Scenarios;

/// <summary>Reads the short texts that only the pages use: a good's icon, and a game's currency.</summary>
internal static class Symbols
{
    public static string Icon(this JsonPlace place)
    {
        // One emoji may be many code points, so the limit counts what a reader sees as one character.
        var icon = place.Text().Trim();
        var fits =
            new StringInfo(icon).LengthInTextElements <= Limits.IconLength
            && icon.EnumerateRunes().Count() <= Limits.IconCodePoints;
        if (!fits || !IsVisibleText(icon))
        {
            throw place.Error($"an icon is an emoji, or 1 to {Limits.IconLength} characters such as \"Fe\".");
        }

        return icon;
    }

    /// <summary>A digit could not be told from the amount beside it.</summary>
    public static string Currency(this JsonPlace place)
    {
        var currency = place.Text().Trim();
        var fits = currency.EnumerateRunes().Count() <= Limits.CurrencyLength;
        if (!fits || !IsVisibleText(currency) || currency.Any(char.IsDigit))
        {
            throw place.Error(
                $"a currency is a symbol or a code of 1 to {Limits.CurrencyLength} characters and no digits, "
                    + "such as \"€\" or \"CHF\"."
            );
        }

        return currency;
    }

    private static bool IsVisibleText(string text) =>
        text.Length > 0 && !text.Any(letter => char.IsControl(letter) || Names.SetsTextDirection(letter));
}
