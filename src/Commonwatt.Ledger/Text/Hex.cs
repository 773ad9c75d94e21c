namespace Commonwatt.Ledger;

/// <summary>Bytes as a ledger writes them: in lower-case hexadecimal, so that each value has one spelling.</summary>
internal static class Hex
{
    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(bytes);

    /// <summary>The bytes that a text spells, or null unless it spells just so many.</summary>
    public static byte[]? Parse(string text, int byteCount)
    {
        var isWellFormed = text.Length == 2 * byteCount && text.All(char.IsAsciiHexDigitLower);
        return isWellFormed ? Convert.FromHexString(text) : null;
    }
}
