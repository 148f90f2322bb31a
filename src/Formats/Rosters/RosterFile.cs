using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using AgdMarket.Core;
using AgdMarket.Formats.Tables;

namespace AgdMarket.Formats.Rosters;

/// <summary>Gets the rows of a class list out of text or a workbook.</summary>
internal static partial class RosterFile
{
    public static List<TextRow> Rows(
        ReadOnlyMemory<byte> bytes,
        string source,
        RosterOptions options,
        Action<string> note
    )
    {
        var rows = Workbook.IsOne(bytes.Span)
            ? SheetRows(bytes, source, options, note)
            : TextRows(bytes, source, options, note);
        return rows.ConvertAll(row => row with { Cells = Array.ConvertAll(row.Cells, Unescape) });
    }

    private static List<TextRow> TextRows(
        ReadOnlyMemory<byte> bytes,
        string source,
        RosterOptions options,
        Action<string> note
    )
    {
        if (options.Sheet is not null)
        {
            throw new InputException($"{source} is text, which has no sheets. Choose none.");
        }

        var text = Encoding.UTF8.GetString(TextDecoding.ToUtf8(bytes, source, note).Span);
        if (OtherFormat().IsMatch(text))
        {
            throw new InputException($"{source} is not a table. Save the list as CSV or .xlsx, or paste it.");
        }

        return PastedText.Rows(text, source);
    }

    private static List<TextRow> SheetRows(
        ReadOnlyMemory<byte> bytes,
        string source,
        RosterOptions options,
        Action<string> note
    )
    {
        var filled = Workbook.Sheets(bytes, source, options.Sheet, AsShown).FindAll(sheet => sheet.Rows.Count > 0);
        if (filled.Count <= 1)
        {
            return filled is [var only] ? only.Rows : [];
        }

        if (filled.FindAll(sheet => HeaderRow.Find(sheet.Rows, options) is not null) is [var list])
        {
            note($"Read the sheet {Spelling.Quote(list.Name)}, as no other has the headers of a class list.");
            return list.Rows;
        }

        var names = Wording.List(filled.Select(sheet => Spelling.Quote(sheet.Name)), most: 12, "or");
        throw new InputException($"{source} has several sheets. Choose the one with the class list: {names}.");
    }

    /// <summary>A format that pads or groups digits is part of the id. Decimals and exponents are not.</summary>
    private static string AsShown(double number, string? format)
    {
        var positive = Locale().Replace(format ?? "", "").Split(';')[0];
        var isPadded = double.IsInteger(number) && number is >= 0 and < 1e15 && DigitsFormat().IsMatch(positive);
        return number.ToString(isPadded ? positive : "R", CultureInfo.InvariantCulture);
    }

    /// <summary>Exports write ="007" to keep zeros, and an apostrophe before text that looks like a formula.</summary>
    private static string Unescape(string cell) =>
        cell switch
        {
            ['=', '"', .. var text, '"'] => text,
            ['\'', '=' or '+' or '-' or '@' or (>= '0' and <= '9'), ..] => cell[1..],
            _ => cell,
        };

    [GeneratedRegex(@"^(?=.*0)([0#/ ()-]|\\.|""[^""]*"")+$")]
    private static partial Regex DigitsFormat();

    [GeneratedRegex(@"\[[^\]]*\]|_.")]
    private static partial Regex Locale();

    [GeneratedRegex(@"\A\s*(%PDF|\{|\[\s*[{""]|<(!doctype|\?xml|html|table|meta)[\s>])", RegexOptions.IgnoreCase)]
    private static partial Regex OtherFormat();
}
