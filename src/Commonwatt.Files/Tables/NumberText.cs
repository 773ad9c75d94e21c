using System.Globalization;
using System.Text.RegularExpressions;

namespace Commonwatt.Files;

/// <summary>A number as written. Where its one mark could be either kind, as in 1.234, it has two readings.</summary>
internal readonly partial record struct NumberText(decimal? WithPoint, decimal? WithComma)
{
    /// <summary>The decimal mark that this number proves, if it has only one reading.</summary>
    public DecimalMark? Mark =>
        WithPoint is null == WithComma is null ? null
        : WithPoint is null ? DecimalMark.Comma
        : DecimalMark.Point;

    public bool IsNumber => WithPoint is not null || WithComma is not null;

    public bool IsAmbiguous => Mark is null && WithPoint != WithComma;

    public static NumberText Parse(ReadOnlySpan<char> text)
    {
        if (text.Length > 64)
            return default;
        var plain = text.ToString().Replace('−', '-');
        return new NumberText(
            Read(plain),
            Read(
                string.Concat(
                    plain.Select(c =>
                        c switch
                        {
                            '.' => ',',
                            ',' => '.',
                            _ => c,
                        }
                    )
                )
            )
        );
    }

    /// <summary>The hot path: reads up to nine digits, a mark and a fraction straight into fixed point.</summary>
    public static bool TryPlain(ReadOnlySpan<char> text, char mark, int places, out long value)
    {
        value = 0;
        var i = 0;
        for (; i < text.Length && char.IsAsciiDigit(text[i]); i++)
            value = 10 * value + (text[i] - '0');
        if (i is 0 or > 9 || (i < text.Length && text[i++] != mark))
            return false;

        for (; i < text.Length && places > 0 && char.IsAsciiDigit(text[i]); i++, places--)
            value = 10 * value + (text[i] - '0');
        for (; places > 0; places--)
            value *= 10;
        if (i == text.Length)
            return true;
        value += text[i] >= '5' ? 1 : 0;
        return !text[i..].ContainsAnyExceptInRange('0', '9');
    }

    public decimal? With(DecimalMark mark) => mark == DecimalMark.Point ? WithPoint : WithComma;

    private static decimal? Read(string text) =>
        WithDecimalPoint().IsMatch(text)
        && decimal.TryParse(
            Thousands().Replace(text, ""),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var number
        )
            ? number
            : null;

    [GeneratedRegex(
        @"^[+-]?([0-9]*(\.[0-9]*)?([eE][+-]?[0-9]{1,3})?|[1-9][0-9]{0,2}([,'’\s][0-9]{3})+(\.[0-9]*)?)$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex WithDecimalPoint();

    [GeneratedRegex(@"[,'’\s]")]
    private static partial Regex Thousands();
}
