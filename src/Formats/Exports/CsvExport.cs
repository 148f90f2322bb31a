using System.Globalization;
using System.Text;
using CsvHelper;

namespace AgdMarket.Formats.Exports;

/// <summary>Writes CSV that pandas, R and spreadsheets read as it is. Every export goes through here.</summary>
internal sealed class CsvExport : IDisposable
{
    private readonly CsvWriter _csv;

    /// <summary>
    /// A file for spreadsheets begins with a byte-order mark. Without one Excel garbles names that are not ASCII, and
    /// with one older R garbles the first header.
    /// </summary>
    public CsvExport(Stream stream, bool forSpreadsheets, params ReadOnlySpan<object?> headers)
    {
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: forSpreadsheets);
        _csv = new CsvWriter(new StreamWriter(stream, encoding, leaveOpen: true), CultureInfo.InvariantCulture);
        Row(headers);
    }

    /// <summary>Numbers are written at full precision and nulls as empty cells.</summary>
    public void Row(params ReadOnlySpan<object?> cells)
    {
        foreach (var cell in cells)
        {
            _csv.WriteField(
                cell is string text ? EscapeFormula(text) : Convert.ToString(cell, CultureInfo.InvariantCulture)
            );
        }

        _csv.NextRecord();
    }

    public void Dispose() => _csv.Dispose();

    /// <summary>
    /// Keeps a spreadsheet from running text as a formula. CsvHelper's own escaping is not used, because it would also
    /// catch negative numbers.
    /// </summary>
    private static string EscapeFormula(string text) =>
        text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;

    /// <summary>Text that is written as it is, whatever it begins with.</summary>
    public sealed record Verbatim(string Text)
    {
        public override string ToString() => Text;
    }
}
