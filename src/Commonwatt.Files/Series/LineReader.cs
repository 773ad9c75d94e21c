using System.Buffers;

namespace Commonwatt.Files;

/// <summary>
/// Reads a file in batches of whole lines, as bytes. Every line that it gives ends on a line feed, even the file's
/// last. Empty lines at the file's end do not count.
/// </summary>
/// <param name="stream">The file.</param>
/// <param name="maxLineBytes">The longest line to expect. At one that is far longer it stops, to spare memory.</param>
internal sealed class LineReader(FileStream stream, long maxLineBytes)
{
    public const int BytesPerRead = 1 << 16;

    // What has been read from the file beyond the last line that was given out.
    private readonly ArrayBufferWriter<byte> leftOver = new();

    /// <summary>Whether it has stopped at a line that is too long, and not at the file's end.</summary>
    public bool HasMetLongLine { get; private set; }

    /// <summary>Puts the next lines at the start of a buffer, which it replaces by a larger one if need be.</summary>
    public Lines Read(ref byte[] buffer, int maxLines)
    {
        var filled = leftOver.WrittenCount;
        Array.Resize(ref buffer, Math.Max(buffer.Length, filled));
        leftOver.WrittenSpan.CopyTo(buffer);

        var count = 0;
        var endOfLines = 0;
        while (count < maxLines && !HasMetLongLine)
        {
            var rest = buffer.AsSpan(endOfLines..filled);
            var lineFeed = rest.IndexOf((byte)'\n');
            if (lineFeed >= 0 && !IsEmptyEnd(rest))
            {
                endOfLines += lineFeed + 1;
                count++;
                continue;
            }

            var added = Append(ref buffer, filled, isWithinLine: !IsBlank(rest));
            if (added == 0)
                break;

            filled += added;
            HasMetLongLine = filled - endOfLines > maxLineBytes + 2 * BytesPerRead;
        }

        leftOver.ResetWrittenCount();
        leftOver.Write(buffer.AsSpan(endOfLines..filled));
        return new Lines(count, endOfLines);
    }

    private static bool IsBlank(ReadOnlySpan<byte> text) => !text.ContainsAnyExcept((byte)'\r', (byte)'\n');

    /// <summary>Whether the file has nothing but line breaks from here on.</summary>
    private bool IsEmptyEnd(ReadOnlySpan<byte> rest) => IsBlank(rest) && stream.Position >= stream.Length;

    /// <summary>Adds the file's next bytes, or the line feed that its last line lacks. Returns how many.</summary>
    private int Append(ref byte[] buffer, int filled, bool isWithinLine)
    {
        if (filled + BytesPerRead > buffer.Length)
            Array.Resize(ref buffer, 2 * (filled + BytesPerRead));

        var read = stream.Read(buffer, filled, BytesPerRead);
        if (read > 0 || !isWithinLine)
            return read;

        buffer[filled] = (byte)'\n';
        return 1;
    }

    /// <summary>How many lines were read, and how many bytes of the buffer they take.</summary>
    public readonly record struct Lines(int Count, int Bytes);
}
