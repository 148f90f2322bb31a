using System.Xml;
using System.Xml.Linq;
using AgdMarket.Core;

namespace AgdMarket.Formats.Tables;

/// <summary>
/// What ExcelDataReader does not tell of a sheet: how far its values reach, as mere formatting may reach a million rows
/// further, and its formulas without a result and newer kinds of error, which it gives as empty.
/// </summary>
internal sealed record SheetSurvey(int Lines, int Columns, ILookup<int, (int Column, string Text)> FaultsByLine)
{
    private const long MostUnpackedBytes = 500_000_000;

    // These are Excel's own limits.
    private const int MostLines = 1 << 20;
    private const int MostColumns = 1 << 14;

    /// <summary>Excel's last column has three letters, so four are enough to see that one is past it.</summary>
    private const int MostColumnLetters = 4;

    public static Dictionary<string, SheetSurvey> BySheet(Stream content, string source)
    {
        using var package = new WorkbookPackage(content);
        if (package.UnpackedBytes > MostUnpackedBytes)
        {
            throw new InputException(
                $"{source} unpacks to more than the limit of {MostUnpackedBytes / 1_000_000} MB. Save its table as CSV."
            );
        }

        // Some writers store 0 for every formula, and ask the spreadsheet to calculate when it opens the file.
        var isUncalculated = package
            .Settings("calcPr")
            .Any(settings => (bool?)settings.Attribute("fullCalcOnLoad") == true);
        return package
            .Sheets()
            .ToDictionary(sheet => sheet.Name, sheet => Of(package.Open(sheet.Path), source, isUncalculated));
    }

    /// <summary>An .xls sheet is small, and always stores its formulas' results.</summary>
    public static SheetSurvey Whole { get; } =
        new(MostLines, MostColumns, Array.Empty<(int, string)>().ToLookup(_ => 0));

    /// <summary>
    /// In a sheet's XML, "c" is a cell, and "r" is the place of a row or a cell, which may be left out.
    /// </summary>
    private static SheetSurvey Of(Stream sheet, string source, bool isUncalculated)
    {
        using var xml = XmlReader.Create(sheet);
        var line = 0;
        var column = 0;
        var lastLine = 0;
        var lastColumn = 0;
        List<(int Line, int Column, string Text)> faults = [];
        while (!xml.EOF)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                line = int.TryParse(xml.GetAttribute("r"), out var given) ? given : line + 1;
                column = 0;
            }

            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                xml.Read();
                continue;
            }

            var cell = (XElement)XNode.ReadFrom(xml);
            column = cell.Attribute("r") is { } place ? ColumnOf(place.Value) : column + 1;
            if (cell.HasElements)
            {
                lastLine = Math.Max(lastLine, line);
                lastColumn = Math.Max(lastColumn, column);
            }

            if (line > MostLines || column > MostColumns || (long)lastLine * lastColumn > Grid.MostCells)
            {
                throw new InputException(
                    $"{source}, line {line}: the sheet passes the limit of {Wording.Number(Grid.MostCells)} cells, "
                        + "or Excel's own."
                );
            }

            if (FaultIn(cell, isUncalculated) is { } text)
            {
                faults.Add((line, column - 1, text));
            }
        }

        var faultsByLine = faults.ToLookup(fault => fault.Line, fault => (fault.Column, fault.Text));
        return new SheetSurvey(lastLine, lastColumn, faultsByLine);
    }

    /// <summary>The column of a place such as AB12, where A is 1.</summary>
    private static int ColumnOf(string place) =>
        place
            .TakeWhile(char.IsAsciiLetterUpper)
            .Take(MostColumnLetters)
            .Aggregate(0, (number, letter) => (26 * number) + letter - 'A' + 1);

    /// <summary>The text that stands for an error or for a formula without a result. Null for any other cell.</summary>
    private static string? FaultIn(XElement cell, bool isUncalculated)
    {
        var type = (string?)cell.Attribute("t");
        var value = cell.Element(cell.Name.Namespace + "v")?.Value;
        var isError = type == "e";
        if (isError)
        {
            return value ?? "#ERROR";
        }

        // A formula whose result is text may rightly be empty.
        var isFormula = cell.Element(cell.Name.Namespace + "f") is not null;
        var lacksResult = type != "str" && (string.IsNullOrEmpty(value) || (isUncalculated && value == "0"));
        return isFormula && lacksResult ? CellNumbers.Uncalculated : null;
    }
}
