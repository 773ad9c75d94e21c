namespace Commonwatt.Ledger;

internal static class LineStreams
{
    private const int MaxLineBytes = 1 << 28;

    public static void WriteLine(this Stream stream, byte[] line)
    {
        stream.Write(line);
        stream.WriteByte((byte)'\n');
    }

    /// <summary>The lines that hold anything, without their ends.</summary>
    public static IEnumerable<byte[]> Lines(this Stream stream)
    {
        var (buffer, start, end) = (new byte[1 << 20], 0, 0);
        for (var read = 1; read > 0; )
        {
            if (end - start == buffer.Length)
            {
                Array.Resize(
                    ref buffer,
                    buffer.Length < MaxLineBytes
                        ? 2 * buffer.Length
                        : throw new InputException("A line of the ledger is longer than the limit of 256 MB.")
                );
            }

            buffer.AsSpan(start..end).CopyTo(buffer);
            (start, end) = (0, end - start);
            end += read = stream.Read(buffer, end, buffer.Length - end);
            while (
                start < end
                && (
                    buffer.AsSpan(start..end).IndexOf((byte)'\n') is >= 0 and var newline ? newline
                    : read == 0 ? end - start
                    : -1
                )
                    is >= 0
                        and var length
            )
            {
                if (buffer.AsSpan(start, length).TrimEnd((byte)'\r').ToArray() is [_, ..] line)
                    yield return line;
                start = Math.Min(end, start + length + 1);
            }
        }
    }
}
