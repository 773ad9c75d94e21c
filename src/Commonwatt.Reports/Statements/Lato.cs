using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace Commonwatt.Reports;

/// <summary>
/// The statements' font, which has Latin, Greek and Cyrillic letters. It is embedded, so that no machine needs a font.
/// </summary>
internal sealed class Lato : IFontResolver
{
    private const char LastCyrillic = '\u052F';
    private const char FirstExtendedLatin = '\u1E00';
    private const char LastExtendedGreek = '\u1FFF';

    public static XFont Regular(double size) => new("Lato", size, XFontStyleEx.Regular);

    public static XFont Bold(double size) => new("Lato", size, XFontStyleEx.Bold);

    /// <summary>The font has no letters beyond Cyrillic, other than Latin's and Greek's extensions.</summary>
    public static bool HasLetter(char letter) =>
        letter is <= LastCyrillic or (>= FirstExtendedLatin and <= LastExtendedGreek);

    public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) =>
        new(bold ? "Lato-Bold.ttf" : "Lato-Regular.ttf");

    public byte[] GetFont(string faceName)
    {
        using var font = typeof(Lato).Assembly.GetManifestResourceStream(faceName)!;
        var bytes = new byte[font.Length];
        font.ReadExactly(bytes);
        return bytes;
    }
}
