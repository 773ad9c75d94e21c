namespace Commonwatt.Ledger;

/// <summary>Writes and reads lines as bytes, without decoding them.</summary>
internal static class LineStreams
{
    private const byte LineFeed = (byte)'\n';
    private const byte CarriageReturn = (byte)'\r';
    private const int FirstBufferBytes = 1 << 20;
    private const int MaxLineBytes = 1 << 28;

    public static void WriteLine(this Stream stream, byte[] line)
    {
        stream.Write(line);
        stream.WriteByte(LineFeed);
    }

    /// <summary>The lines that hold anything, without their ends.</summary>
    /// <exception cref="InputException">A line is too long to keep in memory.</exception>
    public static IEnumerable<byte[]> Lines(this Stream stream) =>
        LinesWithoutFeed(stream)
            .Select(line => line.Span.TrimEnd(CarriageReturn).ToArray())
            .Where(line => line.Length > 0);

    /// <summary>Each line is a view of one buffer, and holds only until the next is asked for.</summary>
    private static IEnumerable<ReadOnlyMemory<byte>> LinesWithoutFeed(Stream stream)
    {
        var buffer = new byte[FirstBufferBytes];
        var unread = Memory<byte>.Empty;
        while (true)
        {
            // What is left is the start of a line. It moves to the front, and the stream fills the room behind it.
            if (unread.Length == buffer.Length)
                buffer = LargerThan(buffer);
            unread.CopyTo(buffer);

            var added = stream.Read(buffer.AsSpan(unread.Length));
            unread = buffer.AsMemory(0, unread.Length + added);
            if (added == 0)
                break;

            for (var end = unread.Span.IndexOf(LineFeed); end >= 0; end = unread.Span.IndexOf(LineFeed))
            {
                yield return unread[..end];
                unread = unread[(end + 1)..];
            }
        }

        yield return unread;
    }

    private static byte[] LargerThan(byte[] buffer)
    {
        if (buffer.Length >= MaxLineBytes)
            throw new InputException("A line of the ledger is longer than the limit of 256 MB.");

        return new byte[2 * buffer.Length];
    }
}
