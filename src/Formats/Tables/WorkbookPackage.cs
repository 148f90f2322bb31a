using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace AgdMarket.Formats.Tables;

/// <summary>
/// The parts of an .xlsx archive. They are found by their relationships, because writers are free to name them. Strict
/// and transitional workbooks differ only in their namespaces, so those are ignored.
/// </summary>
internal sealed class WorkbookPackage(Stream content) : IDisposable
{
    private const string UsualMainPart = "xl/workbook.xml";

    private readonly ZipArchive _archive = new(content);

    public double UnpackedBytes => _archive.Entries.Sum(entry => (double)entry.Length);

    private string MainPart =>
        field ??= LinksOf("")
            .Where(link => link.Type.EndsWith("/officeDocument", StringComparison.Ordinal))
            .Select(link => link.Path)
            .FirstOrDefault()
            ?? UsualMainPart;

    /// <summary>The elements of one name in the workbook's main part.</summary>
    public IEnumerable<XElement> Settings(string name) => Elements(MainPart, name);

    /// <summary>Each sheet's name, and the path of its part.</summary>
    public IEnumerable<(string Name, string Path)> Sheets()
    {
        var paths = LinksOf(MainPart).ToDictionary(link => link.Id, link => link.Path);
        return Settings("sheet")
            .Select(sheet =>
                (
                    (string)sheet.Attribute("name")!,
                    paths[sheet.Attributes().First(each => each.Name.LocalName == "id").Value]
                )
            );
    }

    public Stream Open(string path) => (Find(path) ?? throw new InvalidDataException($"{path} is missing.")).Open();

    public void Dispose() => _archive.Dispose();

    /// <summary>A target is a URI, relative to the part that links to it.</summary>
    private static string Resolve(string part, string target) =>
        Uri.UnescapeDataString(new Uri(new Uri($"file:///{part}"), target).AbsolutePath).TrimStart('/');

    private ZipArchiveEntry? Find(string path) =>
        _archive.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/').TrimStart('/').Equals(path, StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>The relationships of a part. Those of the archive itself belong to the empty path.</summary>
    private IEnumerable<(string Id, string Type, string Path)> LinksOf(string part)
    {
        var nameStart = part.LastIndexOf('/') + 1;
        var links = $"{part[..nameStart]}_rels/{part[nameStart..]}.rels";
        return (Find(links) is null ? [] : Elements(links, "Relationship"))
            .Where(link => (string?)link.Attribute("TargetMode") != "External")
            .Select(link =>
                (
                    (string)link.Attribute("Id")!,
                    (string?)link.Attribute("Type") ?? "",
                    Resolve(part, (string)link.Attribute("Target")!)
                )
            );
    }

    private IEnumerable<XElement> Elements(string path, string name) =>
        XDocument.Load(XmlReader.Create(Open(path))).Descendants().Where(element => element.Name.LocalName == name);
}
