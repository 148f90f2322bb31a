using System.Globalization;
using AgdMarket.Core;
using AgdMarket.Core.Objectives;

namespace AgdMarket.Formats.Matrices;

/// <summary>What an entry off the diagonal says of its mirror image, which the file then leaves out.</summary>
internal enum MatrixSymmetry
{
    /// <summary>Nothing: the file lists both triangles.</summary>
    General,

    /// <summary>It is the same.</summary>
    Symmetric,

    /// <summary>It has the opposite sign, and the diagonal is 0.</summary>
    SkewSymmetric,
}

/// <summary>The banner and the size line of a Matrix Market file.</summary>
/// <param name="IsVector">Whether an entry has a row and no column.</param>
/// <param name="IsArray">Whether the entries are bare values, column by column, with no row or column.</param>
/// <param name="IsPattern">Whether the entries have no values, and each stands for a 1.</param>
/// <param name="Symmetry">Whether the file lists only one triangle.</param>
/// <param name="Rows">The number of rows.</param>
/// <param name="Columns">The number of columns, which is 1 for a vector.</param>
/// <param name="Entries">How many entries the file promises to list.</param>
internal sealed record MatrixHeader(
    bool IsVector,
    bool IsArray,
    bool IsPattern,
    MatrixSymmetry Symmetry,
    int Rows,
    int Columns,
    long Entries
)
{
    public const string Banner = "%%MatrixMarket";

    /// <summary>An entry takes at least a digit and a line break.</summary>
    private const int FewestCharactersPerEntry = 2;

    /// <summary>Reads the header whose first line has just been taken from <paramref name="lines"/>.</summary>
    public static MatrixHeader Read(string banner, LineReader lines)
    {
        var words = WordsOf(banner.ToLowerInvariant());
        if (words is not ["%%matrixmarket" or "%matrixmarket", var objectWord, var format, var field, var symmetryWord])
        {
            throw lines.Error(
                $"a Matrix Market file begins with five words, like: {Banner} matrix coordinate real general"
            );
        }

        RequireKnown(objectWord, "object", ["matrix", "vector"], lines);
        RequireKnown(format, "format", ["coordinate", "array"], lines);
        RequireRealField(field, lines);
        var isVector = objectWord == "vector";
        var isArray = format == "array";
        var isPattern = field == "pattern";
        var symmetry = ReadSymmetry(symmetryWord, lines);
        if (isVector && symmetry != MatrixSymmetry.General)
        {
            throw lines.Error("a vector has no symmetry: write general.");
        }

        if (isArray && isPattern)
        {
            throw lines.Error("an array lists values, so it cannot be a pattern.");
        }

        string[] dimensions = isVector ? ["length"] : ["rows", "columns"];
        var sizes = ReadSizes(isArray ? dimensions : [.. dimensions, "entries"], lines);
        var rows = sizes[0];
        var columns = isVector ? 1 : sizes[1];
        if (symmetry != MatrixSymmetry.General && rows != columns)
        {
            throw lines.Error($"a {symmetryWord} matrix must be square, and this one is {rows} by {columns}.");
        }

        CheckDimensions(rows, columns, lines);
        var entries = isArray ? EntriesOfArray(symmetry, rows, columns) : sizes[^1];
        CheckEntryCount(entries, lines);
        return new MatrixHeader(isVector, isArray, isPattern, symmetry, (int)rows, (int)columns, entries);
    }

    /// <summary>With no separators given, Split cuts at any white space.</summary>
    private static string[] WordsOf(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static void RequireKnown(string word, string what, string[] known, LineReader lines)
    {
        if (!known.Contains(word))
        {
            throw lines.Error($"there is no {what} {Spelling.Quote(word)}. {Spelling.Suggest(word, known)}");
        }
    }

    private static void RequireRealField(string field, LineReader lines)
    {
        if (field is "complex" or "string")
        {
            throw lines.Error($"{field} matrices are outside this program, which works with real numbers.");
        }

        RequireKnown(field, "field", ["real", "integer", "unsigned-integer", "pattern", "double"], lines);
    }

    private static MatrixSymmetry ReadSymmetry(string word, LineReader lines)
    {
        RequireKnown(word, "symmetry", ["general", "symmetric", "skew-symmetric", "hermitian"], lines);
        return word switch
        {
            "general" => MatrixSymmetry.General,
            "skew-symmetric" => MatrixSymmetry.SkewSymmetric,

            // A Hermitian matrix of real numbers is symmetric.
            _ => MatrixSymmetry.Symmetric,
        };
    }

    /// <summary>Reads one number for each name, from the first line that is not a comment.</summary>
    private static long[] ReadSizes(string[] names, LineReader lines)
    {
        var line = lines.Next();
        while (line.StartsWith('%'))
        {
            line = lines.Next();
        }

        var words = WordsOf(line.ToString());
        long[] sizes = [.. words.Select(ParseSize).OfType<long>()];
        if (words.Length == names.Length && sizes.Length == names.Length)
        {
            return sizes;
        }

        var found = line.IsEmpty ? "the end of the file" : Spelling.Quote(line.ToString());
        throw lines.Error(
            $"expected the {Wording.List(names)}, as whole numbers that are not negative, but found {found}."
        );
    }

    private static long? ParseSize(string word) =>
        long.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var size) ? size : null;

    private static void CheckDimensions(long rows, long columns, LineReader lines)
    {
        if (rows is 0 or > SparseMatrix.MostRows || columns is 0 or > SparseMatrix.MostRows)
        {
            throw lines.Error(
                $"rows and columns must be from 1 to the limit of {Wording.Number(SparseMatrix.MostRows)}."
            );
        }
    }

    private static long EntriesOfArray(MatrixSymmetry symmetry, long rows, long columns) =>
        symmetry switch
        {
            MatrixSymmetry.General => rows * columns,
            MatrixSymmetry.Symmetric => rows * (rows + 1) / 2,
            MatrixSymmetry.SkewSymmetric => rows * (rows - 1) / 2,
        };

    private static void CheckEntryCount(long entries, LineReader lines)
    {
        if (entries > SparseMatrix.MostEntries)
        {
            throw lines.Error(
                $"the limit is {Wording.Number(SparseMatrix.MostEntries)} entries, "
                    + $"and this promises {Wording.Number(entries)}."
            );
        }

        if (FewestCharactersPerEntry * entries > lines.MostCharacters)
        {
            throw lines.Error(
                $"this promises {Wording.Number(entries)} entries, more than the file can hold. "
                    + "It may have been cut short."
            );
        }
    }
}
