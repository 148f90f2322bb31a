using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace AgdMarket.Formats.Tables;

/// <summary>What ExcelDataReader would pass over: a size past our limits, and error cells and formulas without a result, which it gives as empty.</summary>
internal static class WorkbookFaults
{
    private const long MostUnpackedBytes = 500_000_000;
    private const int MostLines = 1 << 20, MostColumns = 1 << 14;

    public static ILookup<string, (int Line, int Column, string Text)> BySheet(Stream content, string source)
    {
        using var archive = new ZipArchive(content);
        if (archive.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes)
        {
            throw new InputException($"{source} unpacks to more than the limit of {MostUnpackedBytes / 1_000_000} MB. Save its table as CSV.");
        }

        Stream Part(string path) => archive.Entries.First(entry => entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)).Open();
        IEnumerable<XElement> Elements(string path, string name) => XDocument.Load(XmlReader.Create(Part(path))).Descendants().Where(element => element.Name.LocalName == name);
        var targets = Elements("xl/_rels/workbook.xml.rels", "Relationship").ToDictionary(link => (string)link.Attribute("Id")!, link => (string)link.Attribute("Target")!);

        // Some writers store 0 for every formula, and ask the spreadsheet to calculate when it opens the file.
        var isUncalculated = Elements("xl/workbook.xml", "calcPr").Any(settings => (bool?)settings.Attribute("fullCalcOnLoad") == true);
        return Elements("xl/workbook.xml", "sheet")
            .Select(sheet => (Name: (string)sheet.Attribute("name")!, Target: targets[sheet.Attributes().First(attribute => attribute.Name.LocalName == "id").Value]))
            .SelectMany(sheet => In(Part(sheet.Target.StartsWith('/') ? sheet.Target[1..] : "xl/" + sheet.Target), source, isUncalculated), (sheet, fault) => (sheet.Name, fault))
            .ToLookup(found => found.Name, found => found.fault);
    }

    private static IEnumerable<(int Line, int Column, string Text)> In(Stream sheet, string source, bool isUncalculated)
    {
        using var xml = XmlReader.Create(sheet);
        var (line, column, widest) = (0, 0, 0);
        while (!xml.EOF)
        {
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                (line, column) = xml is { NodeType: XmlNodeType.Element, LocalName: "row" } ? (int.TryParse(xml.GetAttribute("r"), out var given) ? given : line + 1, 0) : (line, column);
                xml.Read();
                continue;
            }

            var cell = (XElement)XNode.ReadFrom(xml);
            column = cell.Attribute("r")?.Value.TakeWhile(char.IsAsciiLetterUpper).Take(4).Aggregate(0, (number, letter) => (26 * number) + letter - 'A' + 1) ?? column + 1;
            widest = Math.Max(widest, cell.HasElements ? column : 0);
            if (line > MostLines || column > MostColumns || (cell.HasElements && (long)line * widest > Grid.MostCells))
            {
                throw new InputException($"{source}, line {line}: the sheet passes the limit of {Core.Wording.Number(Grid.MostCells)} cells, or Excel's own.");
            }

            var (type, value) = ((string?)cell.Attribute("t"), cell.Element(cell.Name.Namespace + "v")?.Value);
            if (type == "e" || (cell.Element(cell.Name.Namespace + "f") is not null && type != "str" && (string.IsNullOrEmpty(value) || (isUncalculated && value == "0"))))
            {
                yield return (line, column - 1, type == "e" ? value ?? "#ERROR" : CellNumbers.Uncalculated);
            }
        }
    }
}
