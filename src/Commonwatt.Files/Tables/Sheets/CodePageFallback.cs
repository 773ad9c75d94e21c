using System.Text;

namespace Commonwatt.Files;

/// <summary>
/// Reads the bytes that are not UTF-8 in a code page, so that no file has to be read twice to learn its encoding.
/// </summary>
/// <param name="codePage">The code page, or null for Windows-1252.</param>
internal sealed class CodePageFallback(Encoding? codePage) : DecoderFallback
{
    private const int WesternCodePage = 1252;

    /// <summary>A broken UTF-8 sequence has at most three bytes, and each may become a character.</summary>
    public override int MaxCharCount => 3;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(codePage);

    /// <summary>Hands the decoder the characters of one broken sequence, one at a time.</summary>
    private sealed class Buffer(Encoding? codePage) : DecoderFallbackBuffer
    {
        private string text = "";
        private int next;

        public override int Remaining => text.Length - next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            var encoding = codePage ?? CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!;
            text = encoding.GetString(bytesUnknown);
            next = 0;
            return true;
        }

        public override char GetNextChar()
        {
            if (Remaining == 0)
                return '\0';

            next++;
            return text[next - 1];
        }

        public override bool MovePrevious()
        {
            if (next == 0)
                return false;

            next--;
            return true;
        }
    }
}
