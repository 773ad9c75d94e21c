using PdfSharp.Drawing;
using PdfSharp.Drawing.Layout;

namespace Commonwatt.Reports;

/// <summary>
/// An A4 page with its margins, and the few things that a statement draws on it. Measures are in points, from the top
/// left corner. The <c>y</c> of a text is its baseline.
/// </summary>
internal sealed class Canvas(XGraphics graphics)
{
    public const double Left = 56;
    public const double Width = 483;

    /// <summary>How far down an A4 page anything may be drawn.</summary>
    public const double Bottom = 835;
    public const double Right = Left + Width;

    private const double RuleThickness = 0.5;
    private const double CornerDiameter = 10;

    // More characters than a line has room for. Cutting there first keeps the measuring of a huge text short.
    private const int LongestText = 200;

    /// <summary>One line that starts at <c>x</c>. If it is too wide, it is cut short with an ellipsis.</summary>
    public void Text(string text, double x, double y, XFont font, XBrush colour, double width = Width)
    {
        var shown = text[..Math.Min(text.Length, LongestText)];
        while (graphics.MeasureString(shown, font).Width > width)
            shown = shown[..^2] + "…";

        graphics.DrawString(shown, font, colour, x, y);
    }

    public void TextEndingAt(string text, double x, double y, XFont font, XBrush colour) =>
        graphics.DrawString(text, font, colour, x, y, XStringFormats.BaseLineRight);

    public void TextCentredOn(string text, double x, double y, XFont font, XBrush colour) =>
        graphics.DrawString(text, font, colour, x, y, XStringFormats.BaseLineCenter);

    /// <summary>Text that is wrapped between the margins.</summary>
    public void Paragraph(string text, double top, double height, XFont font, XBrush colour) =>
        new XTextFormatter(graphics).DrawString(text, font, colour, new XRect(Left, top, Width, height));

    /// <summary>A thin line from <c>x</c> to the right margin.</summary>
    public void Rule(double x, double y, XSolidBrush colour) =>
        graphics.DrawLine(new XPen(colour.Color, RuleThickness), x, y, Right, y);

    public void Box(double x, double top, double width, double height, XBrush colour) =>
        graphics.DrawRectangle(colour, x, top, width, height);

    public void RoundedBox(double x, double top, double width, double height, XBrush colour) =>
        graphics.DrawRoundedRectangle(colour, x, top, width, height, CornerDiameter, CornerDiameter);
}
