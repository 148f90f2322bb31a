using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using AgdMarket.Formats;
using AgdMarket.Formats.Matrices;

namespace AgdMarket.Tests.Solves;

public class PackedMatrixTests
{
    [Theory]
    [InlineData(true, "m/m_b.mtx m/._m.mtx m/m.mtx", 3)]
    [InlineData(false, "m/m.mtx m/m_coord.mtx", 1)]
    [InlineData(true, "README other.mtx", 2)]
    public void AnArchiveGivesItsMainMatrix(bool isGzipped, string names, int rows) =>
        Assert.Equal(rows, MatrixMarket.ReadMatrix(Archive(names, isGzipped), "m.tar.gz").RowCount);

    [Theory]
    [InlineData("a.mtx b.mtx", "choose \"a.mtx\" or \"b.mtx\"")]
    [InlineData("README", "no .mtx file")]
    public void AnArchiveWithoutOneMainMatrixIsRefused(string names, string cause) =>
        AssertRefused(Archive(names, isGzipped: true), cause);

    [Fact]
    public void AnArchiveThatIsCutShortIsRefused() =>
        AssertRefused(
            new MemoryStream(Archive("m/a.txt m/m.mtx", isGzipped: false).ToArray()[..1200]),
            "damaged archive"
        );

    [Fact]
    public void TheUnsignedIntegersThatSciPyWritesAreRead()
    {
        var text = "%%MatrixMarket matrix coordinate unsigned-integer symmetric\n2 2 2\n1 1 4\n2 2 3\n"u8.ToArray();
        Assert.Equal(2, MatrixMarket.ReadMatrix(new MemoryStream(text), "m.mtx").RowCount);
    }

    private static void AssertRefused(Stream archive, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => MatrixMarket.ReadMatrix(archive, "m.tar")).Message);

    /// <summary>Its first file holds a matrix of one row, its second one of two, and so on.</summary>
    private static MemoryStream Archive(string names, bool isGzipped)
    {
        var file = new MemoryStream();
        using (
            var archive = new TarWriter(
                isGzipped ? new GZipStream(file, CompressionLevel.Fastest, leaveOpen: true) : file,
                TarEntryFormat.Ustar,
                leaveOpen: !isGzipped
            )
        )
        {
            foreach (var (index, name) in names.Split(' ').Index())
            {
                var text = $"%%MatrixMarket matrix coordinate real general\n{index + 1} {index + 1} 1\n1 1 2\n";
                archive.WriteEntry(
                    new UstarTarEntry(TarEntryType.RegularFile, name)
                    {
                        DataStream = new MemoryStream(Encoding.UTF8.GetBytes(text)),
                    }
                );
            }
        }

        file.Position = 0;
        return file;
    }
}
