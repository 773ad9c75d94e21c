using System.Text;
using System.Text.Unicode;

namespace Commonwatt.Files;

/// <summary>Opens text in UTF-8, UTF-16 or Windows-1252, whichever it is.</summary>
internal static class TextDecoding
{
    private const int HeadBytes = 1 << 16;

    public static StreamReader OpenText(this InputFile file)
    {
        var stream = file.Open();
        try
        {
            var head = new byte[Math.Min(HeadBytes, stream.Length)];
            stream.ReadExactly(head);
            stream.Position = 0;
            return new StreamReader(stream, EncodingOf(head, file), detectEncodingFromByteOrderMarks: true, HeadBytes);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    private static Encoding EncodingOf(ReadOnlySpan<byte> head, InputFile file)
    {
        if (head is [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..])
            return Encoding.Unicode;
        if (head is [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..])
            return Encoding.BigEndianUnicode;

        var whole = head.Length < HeadBytes ? head : head[..(head.LastIndexOfAnyInRange((byte)0, (byte)0x7F) + 1)];
        if (!Utf8.IsValid(whole))
        {
            if (file.Options.Encoding is { } chosen)
                return chosen;
            if (!whole.Contains((byte)0) && ForeignWord(whole) is >= 0 and var at)
            {
                throw new InputException(
                    new Place(file.Name, whole[..at].Count((byte)'\n') + 1),
                    "the text is neither Unicode nor Windows-1252. Save the file as UTF-8, or name a table's code page in data.encoding."
                );
            }
        }

        return Encoding.GetEncoding(
            "utf-8",
            EncoderFallback.ReplacementFallback,
            new CodePageFallback(file.Options.Encoding)
        );
    }

    /// <summary>Finds three bytes in a row that are neither ASCII nor UTF-8. Western words have no such runs, and other scripts do.</summary>
    private static int ForeignWord(ReadOnlySpan<byte> text)
    {
        for (int start = 0, end = 0; end <= text.Length; end++)
        {
            if (end < text.Length && text[end] > 0x7F)
                continue;
            if (end - start >= 3 && !Utf8.IsValid(text[start..end]))
                return start;
            start = end + 1;
        }

        return -1;
    }

    /// <summary>Reads bytes that are not UTF-8 in a code page, so that no file has to be read twice to learn its encoding.</summary>
    private sealed class CodePageFallback(Encoding? codePage) : DecoderFallback
    {
        public override int MaxCharCount => 3;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(codePage);

        private sealed class Buffer(Encoding? codePage) : DecoderFallbackBuffer
        {
            private string text = "";
            private int next;

            public override int Remaining => text.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (text, next) = (
                    (codePage ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!).GetString(bytesUnknown),
                    0
                );
                return true;
            }

            public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

            public override bool MovePrevious() => next > 0 && --next >= 0;
        }
    }
}
