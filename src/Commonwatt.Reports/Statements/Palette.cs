using PdfSharp.Drawing;

namespace Commonwatt.Reports;

/// <summary>The colours of a statement.</summary>
internal static class Palette
{
    public static readonly XSolidBrush Ink = Brush(0x1C, 0x27, 0x30);
    public static readonly XSolidBrush SoftInk = Brush(0x55, 0x63, 0x6E);
    public static readonly XSolidBrush LightGrey = Brush(0xDD, 0xE3, 0xE8);
    public static readonly XSolidBrush Tint = Brush(0xF3, 0xF6, 0xF8);
    public static readonly XSolidBrush Cream = Brush(0xFF, 0xF3, 0xD6);
    public static readonly XSolidBrush Blue = Brush(0x00, 0x72, 0xB2);
    public static readonly XSolidBrush Orange = Brush(0xE6, 0x9F, 0x00);

    private static XSolidBrush Brush(int red, int green, int blue) => new(XColor.FromArgb(red, green, blue));
}
