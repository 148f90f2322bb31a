using System.Formats.Tar;
using System.IO.Compression;
using AgdMarket.Core;

namespace AgdMarket.Formats.Matrices;

/// <summary>
/// Opens a matrix that may be gzipped, or in a tar archive as the SuiteSparse collection gives it out.
/// </summary>
internal static class PackedFile
{
    private const int TarMagicOffset = 257;
    private const int MostListed = 8;

    private static ReadOnlySpan<byte> TarMagic => "ustar"u8;

    /// <summary>The matrix's own bytes. The file must be able to seek, and stays open.</summary>
    public static Stream Open(Stream file, bool isGzipped, string source)
    {
        Stream FromTheStart()
        {
            file.Position = 0;
            return isGzipped ? new GZipStream(file, CompressionMode.Decompress, leaveOpen: true) : file;
        }

        if (!IsTar(FromTheStart()))
        {
            return FromTheStart();
        }

        try
        {
            var name = MatrixAmong([.. MatricesIn(FromTheStart()).Select(entry => entry.Name)], source);
            return MatricesIn(FromTheStart()).First(entry => entry.Name == name).DataStream!;
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or FormatException)
        {
            throw new InputException($"{source} is a damaged archive. Download it again.");
        }
    }

    private static bool IsTar(Stream content)
    {
        var head = new byte[TarMagicOffset + TarMagic.Length];
        try
        {
            content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        }
        catch (InvalidDataException)
        {
            // The reader of lines says where it is damaged.
            return false;
        }

        return head.AsSpan().EndsWith(TarMagic);
    }

    /// <summary>An entry can be read until the next is taken. macOS adds a "._" file beside each real one.</summary>
    private static IEnumerable<TarEntry> MatricesIn(Stream content)
    {
        var archive = new TarReader(content, leaveOpen: true);
        while (archive.GetNextEntry() is { } entry)
        {
            var name = Path.GetFileName(entry.Name);
            if (
                entry.DataStream is not null
                && name.EndsWith(".mtx", StringComparison.OrdinalIgnoreCase)
                && !name.StartsWith("._", StringComparison.Ordinal)
            )
            {
                yield return entry;
            }
        }
    }

    /// <summary>
    /// The collection names a matrix after its folder, and puts right-hand sides and coordinates beside it.
    /// </summary>
    private static string MatrixAmong(List<string> names, string source)
    {
        var main = names.FindAll(name =>
            Path.GetFileNameWithoutExtension(name) == Path.GetFileName(Path.GetDirectoryName(name))
        );
        if ((main.Count > 0 ? main : names) is [var only])
        {
            return only;
        }

        if (names.Count == 0)
        {
            throw new InputException($"{source} is an archive with no .mtx file in it.");
        }

        var choices = Wording.List(names.Select(Spelling.Quote), MostListed, "or");
        throw new InputException($"{source} holds several matrices. Unpack it, and choose {choices}.");
    }
}
