using System.Text;
using AgdMarket.Core;

namespace AgdMarket.Formats.Matrices;

/// <summary>
/// The lines of a text file that may be far larger than memory, and packed. A line is valid until the next is read.
/// </summary>
internal sealed class LineReader : IDisposable
{
    private const int LongestLine = 1 << 20;
    private const int StreamBufferBytes = 1 << 16;

    /// <summary>The most that gzip can shrink anything by.</summary>
    private const int LargestRatio = 1032;

    /// <summary>A byte-order mark, and the Ctrl+Z with which old DOS programs end a file.</summary>
    private const string InvisibleMarks = "\uFEFF\u001A";

    private readonly StreamReader _text;

    // The characters that have been read from the file and not yet given out are _buffer[_start.._end].
    private readonly char[] _buffer = new char[LongestLine];
    private int _start;
    private int _end;
    private bool _afterCarriageReturn;

    public LineReader(Stream stream, string source)
    {
        Source = source;
        Span<byte> head = stackalloc byte[4];
        head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        var isGzipped = head.StartsWith(FileSignatures.Gzip);
        MostCharacters = stream.Length * (isGzipped ? LargestRatio : 1);
        var content = PackedFile.Open(stream, isGzipped, source);
        _text = new StreamReader(
            content,
            TextDecoding.UnmarkedUtf16(head) ?? Encoding.UTF8,
            detectEncodingFromByteOrderMarks: true,
            StreamBufferBytes,
            leaveOpen: content == stream
        );
    }

    public string Source { get; }

    public int Line { get; private set; }

    /// <summary>What the file could hold at most, which a header's promises are held against.</summary>
    public long MostCharacters { get; }

    public InputException Error(string message) => new($"{Source}, line {Math.Max(Line, 1)}: {message}");

    /// <summary>The next line that is not blank, trimmed. Empty at the end.</summary>
    public ReadOnlySpan<char> Next()
    {
        while (true)
        {
            var length = _buffer.AsSpan(_start.._end).IndexOfAny('\r', '\n');
            if (length < 0 && Refill())
            {
                continue;
            }

            if (_start == _end)
            {
                return [];
            }

            var line = length < 0 ? TakeLastLine() : TakeLine(length);
            var text = line.Trim().Trim(InvisibleMarks);
            if (!text.IsEmpty)
            {
                return text;
            }
        }
    }

    public void Dispose() => _text.Dispose();

    /// <summary>Takes so many characters, and the line break after them.</summary>
    private ReadOnlySpan<char> TakeLine(int length)
    {
        var line = _buffer.AsSpan(_start, length);
        var lineBreak = _buffer[_start + length];
        var isSecondHalfOfCrLf = length == 0 && _afterCarriageReturn && lineBreak == '\n';
        if (!isSecondHalfOfCrLf)
        {
            Line++;
        }

        _afterCarriageReturn = lineBreak == '\r';
        _start += length + 1;
        return line;
    }

    /// <summary>Takes what is left of a file that does not end with a line break.</summary>
    private ReadOnlySpan<char> TakeLastLine()
    {
        var line = _buffer.AsSpan(_start.._end);
        Line++;
        _start = _end;
        return line;
    }

    /// <summary>Moves the unfinished line to the front and reads on. Returns false at the end of the file.</summary>
    private bool Refill()
    {
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        _end -= _start;
        _start = 0;
        if (_end >= LongestLine)
        {
            throw Error(
                $"the next line is longer than the limit of {Wording.Number(LongestLine)} characters. "
                    + "Is this a text file?"
            );
        }

        try
        {
            var read = _text.Read(_buffer, _end, LongestLine - _end);
            _end += read;
            return read > 0;
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw Error("the compressed file is damaged from here on.");
        }
    }
}
