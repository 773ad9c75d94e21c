using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Commonwatt.Files;

/// <summary>
/// A number as written, read with each kind of decimal mark. "0,5" can only be read with a comma, "12" reads the same
/// with both, and "1.234" has two meanings: a little over one, or over a thousand.
/// </summary>
/// <param name="WithPoint">Its value if decimals follow a point, or null if it cannot be read so.</param>
/// <param name="WithComma">Its value if decimals follow a comma, or null if it cannot be read so.</param>
internal readonly partial record struct NumberText(decimal? WithPoint, decimal? WithComma)
{
    /// <summary>With no more digits than this before the mark, nine decimals still fit in a <c>long</c>.</summary>
    public const int MaxPlainDigits = 9;

    private const int MaxLength = 64;
    private const char TypographicMinus = '−';

    /// <summary>The decimal mark that this number proves, if it has only one meaning.</summary>
    public DecimalMark? Mark =>
        (WithPoint, WithComma) switch
        {
            (not null, null) => DecimalMark.Point,
            (null, not null) => DecimalMark.Comma,
            _ => null,
        };

    public bool IsNumber => WithPoint is not null || WithComma is not null;

    /// <summary>Whether it has two meanings, and they differ.</summary>
    public bool IsAmbiguous => Mark is null && WithPoint != WithComma;

    /// <summary>Reads any text. If that is no number, the result has no meanings.</summary>
    public static NumberText Parse(ReadOnlySpan<char> text)
    {
        if (text.Length > MaxLength)
            return default;

        var written = text.ToString().Replace(TypographicMinus, '-');
        var swapped = string.Concat(written.Select(SwapPointAndComma));
        return new NumberText(WithPoint: ReadWithPoint(written), WithComma: ReadWithPoint(swapped));
    }

    /// <summary>
    /// The hot path, which reads digits, a mark and more digits straight into fixed point. It returns false for all
    /// else, such as a sign or an exponent, which is then for <see cref="Parse"/>.
    /// </summary>
    /// <param name="text">The number as written.</param>
    /// <param name="mark">The decimal mark. While that is not known, only whole numbers are plain.</param>
    /// <param name="places">How many decimals to keep. The rest is rounded, with a half going up.</param>
    /// <param name="units">The number in units of the last decimal that is kept.</param>
    public static bool TryPlain(ReadOnlySpan<char> text, DecimalMark? mark, int places, out long units)
    {
        units = 0;
        var wholeDigits = AppendDigits(text, text.Length, ref units);
        if (wholeDigits is 0 or > MaxPlainDigits)
            return false;

        var rest = text[wholeDigits..];
        if (!rest.IsEmpty)
        {
            if (!IsMark(rest[0], mark))
                return false;

            rest = rest[1..];
        }

        var decimals = AppendDigits(rest, places, ref units);
        for (var place = decimals; place < places; place++)
            units *= 10;

        var dropped = rest[decimals..];
        if (dropped.IsEmpty)
            return true;

        if (dropped[0] >= '5')
            units++;

        return !dropped.ContainsAnyExceptInRange('0', '9');
    }

    public decimal? With(DecimalMark mark) => mark == DecimalMark.Point ? WithPoint : WithComma;

    /// <summary>Appends the digits that a text starts with to a number, and returns how many it took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AppendDigits(ReadOnlySpan<char> text, int maxDigits, ref long number)
    {
        var count = 0;
        while (count < maxDigits && count < text.Length && char.IsAsciiDigit(text[count]))
        {
            number = 10 * number + (text[count] - '0');
            count++;
        }

        return count;
    }

    private static bool IsMark(char character, DecimalMark? mark) =>
        (character == '.' && mark == DecimalMark.Point) || (character == ',' && mark == DecimalMark.Comma);

    private static char SwapPointAndComma(char character) =>
        character switch
        {
            '.' => ',',
            ',' => '.',
            _ => character,
        };

    private static decimal? ReadWithPoint(string text)
    {
        if (!NumberWithPoint().IsMatch(text))
            return null;

        var ungrouped = ThousandsMark().Replace(text, "");
        var isNumber = decimal.TryParse(ungrouped, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber ? number : null;
    }

    /// <summary>Either 1234.5 or 1.2e3, or else digits in groups of three, as in 1,234.5 or 1'234.5.</summary>
    [GeneratedRegex(
        @"^[+-]?([0-9]*(\.[0-9]*)?([eE][+-]?[0-9]{1,3})?|[1-9][0-9]{0,2}([,'’\s][0-9]{3})+(\.[0-9]*)?)$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex NumberWithPoint();

    [GeneratedRegex(@"[,'’\s]")]
    private static partial Regex ThousandsMark();
}
