using System.Text;
using System.Text.Unicode;

namespace Commonwatt.Files;

/// <summary>Opens text in UTF-8, UTF-16 or Windows-1252, whichever it is, or in the code page that is set.</summary>
internal static class TextDecoding
{
    private const int HeadBytes = 1 << 16;
    private const byte LastAscii = 0x7F;

    // Western words do not have this many letters in a row that are beyond ASCII, and those of other scripts do.
    private const int BytesOfForeignWord = 3;

    /// <exception cref="InputException">The file cannot be read, or its code page has to be named.</exception>
    public static StreamReader OpenText(this InputFile file)
    {
        var stream = file.Open();
        try
        {
            var head = new byte[Math.Min(HeadBytes, stream.Length)];
            stream.ReadExactly(head);
            stream.Position = 0;

            var encoding = EncodingOf(head, file);
            return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: true, bufferSize: HeadBytes);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    private static Encoding EncodingOf(ReadOnlySpan<byte> head, InputFile file)
    {
        // UTF-16 starts with its byte order mark, or shows by the zero in every other byte of Western text.
        if (head is [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..])
            return Encoding.Unicode;

        if (head is [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..])
            return Encoding.BigEndianUnicode;

        var sample = WholeCharacters(head);
        if (!Utf8.IsValid(sample))
        {
            if (file.Options.Encoding is { } chosen)
                return chosen;

            RefuseOtherScripts(sample, file);
        }

        var fallback = new CodePageFallback(file.Options.Encoding);
        return Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, fallback);
    }

    /// <summary>The head of a longer file may end within a character, so it is cut after its last ASCII byte.</summary>
    private static ReadOnlySpan<byte> WholeCharacters(ReadOnlySpan<byte> head)
    {
        if (head.Length < HeadBytes)
            return head;

        var lastAscii = head.LastIndexOfAnyInRange((byte)0, LastAscii);
        return head[..(lastAscii + 1)];
    }

    /// <summary>Windows-1252 would read any bytes, and so would turn a name in another script into nonsense.</summary>
    private static void RefuseOtherScripts(ReadOnlySpan<byte> text, InputFile file)
    {
        // A file with a zero byte is no text at all, and advice on code pages would not help.
        if (text.Contains((byte)0) || StartOfForeignWord(text) is not { } start)
            return;

        var line = text[..start].Count((byte)'\n') + 1;
        throw new InputException(
            new Place(file.Name, line),
            "the text is neither Unicode nor Windows-1252. "
                + "Save the file as UTF-8, or name a table's code page in data.encoding."
        );
    }

    /// <summary>Finds a run of bytes that is neither ASCII nor UTF-8, and too long for a Western word.</summary>
    private static int? StartOfForeignWord(ReadOnlySpan<byte> text)
    {
        var start = 0;
        while (start < text.Length)
        {
            var end = start;
            while (end < text.Length && text[end] > LastAscii)
                end++;

            var run = text[start..end];
            if (run.Length >= BytesOfForeignWord && !Utf8.IsValid(run))
                return start;

            start = end + 1;
        }

        return null;
    }
}
