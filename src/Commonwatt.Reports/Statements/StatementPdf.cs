using PdfSharp;
using PdfSharp.Drawing;
using PdfSharp.Drawing.Layout;
using PdfSharp.Fonts;
using PdfSharp.Pdf;

namespace Commonwatt.Reports;

/// <summary>Draws a statement on one A4 page. Measures are in points.</summary>
internal sealed class StatementPdf(XGraphics page, Statement statement, Phrases words)
{
    private const double Left = 56,
        Width = 483,
        Right = Left + Width;

    // PDFsharp keeps its fonts in shared caches.
    private static readonly Lock Drawing = new();
    private static readonly XSolidBrush Ink = Brush(0x1C2730),
        Soft = Brush(0x55636E),
        Tint = Brush(0xF3F6F8),
        Blue = Brush(0x0072B2),
        Orange = Brush(0xE69F00),
        Cream = Brush(0xFFF3D6);
    private double y = 60;

    static StatementPdf() => GlobalFontSettings.FontResolver = new Fonts();

    public static void Write(Statement statement, string community, string currency, Language language, Stream stream)
    {
        lock (Drawing)
        {
            var words = new Phrases(language, currency);
            using var document = new PdfDocument { Language = Keyword.Of(language) };
            (document.Info.Title, document.Info.Author, document.Info.Creator) = (
                $"{words.Statement}, {words.Month(statement.Month)}",
                community,
                "Commonwatt"
            );
            var sheet = document.AddPage();
            sheet.Size = PageSize.A4;
            using (var page = XGraphics.FromPdfPage(sheet))
                new StatementPdf(page, statement, words).Draw(community);
            document.Save(stream, closeStream: false);
        }
    }

    private static XSolidBrush Brush(int rgb) => new(XColor.FromArgb(255, rgb >> 16, rgb >> 8 & 255, rgb & 255));

    /// <summary>The font has no letters beyond Cyrillic, other than Latin's and Greek's extensions.</summary>
    public static bool CanShow(string text) =>
        !text.Any(c => char.IsLetter(c) && c is > '\u052F' and not (>= '\u1E00' and <= '\u1FFF'));

    private static XFont Font(double size, bool bold = false) =>
        new("Lato", size, bold ? XFontStyleEx.Bold : XFontStyleEx.Regular);

    private void Draw(string community)
    {
        Text(community, Left, y, Font(12), Soft);
        Text(
            $"{(statement.Before is null ? words.Statement : words.Correction)}, {words.Month(statement.Month)}",
            Left,
            y += 28,
            Font(22, bold: true),
            Ink
        );
        Text(
            Words.Name(
                statement.Member.Name is { Length: > 50 } name
                    ? statement.Member with
                    {
                        Name = name[..49] + "…",
                    }
                    : statement.Member
            ),
            Left,
            y += 24,
            Font(13),
            Ink
        );
        Text($"{words.Day(statement.FirstDay)} – {words.Day(statement.LastDay)}", Left, y += 17, Font(10), Soft);
        y += 20;
        if (statement.IsProvisional)
        {
            page.DrawRectangle(Cream, Left, y, Width, 24);
            Text(words.Provisional, Left + 10, y + 15.5, Font(9.5), Ink);
            y += 34;
        }

        var due = statement.Payable.Due;
        Headline(
            Left,
            due > 0 ? words.YouPay
                : due < 0 ? words.YouGet
                : words.NothingDue,
            due,
            Blue
        );
        Headline(Left + Width / 2 + 6, statement.Savings < 0 ? words.YouLost : words.YouSaved, statement.Savings, Ink);
        y += 88;
        Lines();
        Chart();
        var without = statement.GridCost + statement.Total.Net - statement.MonthlyFee + statement.Savings;
        new XTextFormatter(page).DrawString(
            words.ForComparison(statement.GridCost, without),
            Font(9.5),
            Soft,
            new XRect(Left, y + 44, Width, 60)
        );
    }

    private void Headline(double x, string label, decimal amount, XBrush colour)
    {
        page.DrawRoundedRectangle(Tint, x, y, Width / 2 - 6, 68, 10, 10);
        Text(label, x + 14, y + 23, Font(10.5), Soft);
        Text(words.Money(Math.Abs(amount)), x + 14, y + 52, Font(22, bold: true), colour, Width / 2 - 30);
    }

    private void Lines()
    {
        Line(words.Bought, statement.LocalPaid, statement.BoughtKwh);
        (string Label, decimal Amount)[] others =
        [
            (words.Fees, statement.Fees),
            (words.Plant, statement.PlantCost),
            (words.MonthlyFee, statement.MonthlyFee),
            (statement.Support > 0 ? words.SupportReceived : words.SupportGiven, -statement.Support),
        ];
        Line(words.Sold, -statement.LocalReceived, statement.SoldKwh);
        foreach (var (label, amount) in others.Where(line => line.Amount != 0))
            Line(label, amount);
        if (statement.VatRate > 0)
        {
            Line(words.Net, statement.Total.Net, bold: true);
            Line(words.Vat(statement.VatRate, statement.Taxed), statement.Total.Vat);
        }

        Line(words.Total, statement.Total.Due, bold: true);
        if (statement.Before is not { } before)
            return;
        Line(words.BilledBefore, -before.Due);
        Line(words.Difference, statement.Payable.Due, bold: true);
    }

    private void Line(string label, decimal amount, decimal? kwh = null, bool bold = false)
    {
        page.DrawLine(new XPen(bold ? Ink.Color : XColor.FromArgb(221, 227, 232), 0.5), Left, y, Right, y);
        Text(label, Left, y + 14.5, Font(11, bold), Ink);
        if (kwh is { } energy)
        {
            page.DrawString(
                $"{words.Number(energy, 1)} kWh",
                Font(11),
                Soft,
                Right - 120,
                y + 14.5,
                XStringFormats.BaseLineRight
            );
        }

        page.DrawString(words.Money(amount), Font(11, bold), Ink, Right, y + 14.5, XStringFormats.BaseLineRight);
        y += 21;
    }

    private void Chart()
    {
        const double Height = 100,
            Axis = Left + 30;
        var most = statement.Daily.Select(day => Math.Max(day.Bought, day.Sold)).DefaultIfEmpty().Max();
        if (most == 0)
            return;
        var unit = Math.Pow(10, Math.Floor(Math.Log10(most)));
        var (top, slot) = (Math.Ceiling(most / unit) * unit, (Right - Axis) / statement.Daily.Count);
        Text(words.EachDay, Left, y += 34, Font(11, bold: true), Ink);
        y += 16 + Height;
        foreach (var share in (double[])[0, 0.5, 1])
        {
            page.DrawLine(
                new XPen(XColor.FromArgb(221, 227, 232), 0.5),
                Axis,
                y - share * Height,
                Right,
                y - share * Height
            );
            page.DrawString(
                words.Number((decimal)(share * top), Math.Clamp(1 - (int)Math.Log10(unit), 0, 7)),
                Font(8),
                Soft,
                Axis - 5,
                y - share * Height + 3,
                XStringFormats.BaseLineRight
            );
        }

        foreach (var (i, (bought, sold)) in statement.Daily.Index())
        {
            page.DrawRectangle(
                Blue,
                Axis + (i + 0.1) * slot,
                y - Height * bought / top,
                0.4 * slot,
                Height * bought / top
            );
            page.DrawRectangle(
                Orange,
                Axis + (i + 0.5) * slot,
                y - Height * sold / top,
                0.4 * slot,
                Height * sold / top
            );
            if (i == 0 || i % 5 == 4)
            {
                page.DrawString(
                    $"{i + 1}",
                    Font(8),
                    Soft,
                    Axis + (i + 0.5) * slot,
                    y + 12,
                    XStringFormats.BaseLineCenter
                );
            }
        }

        y += 30;
        foreach (
            var (x, colour, label) in ((double, XBrush, string)[])
                [(Axis, Blue, words.Bought), (Axis + 150, Orange, words.Sold)]
        )
        {
            page.DrawRectangle(colour, x, y - 7.5, 10, 8);
            Text(label, x + 15, y, Font(9), Soft);
        }

        y -= 20;
    }

    private void Text(string text, double x, double baseline, XFont font, XBrush colour, double width = Width)
    {
        for (text = text[..Math.Min(text.Length, 200)]; page.MeasureString(text, font).Width > width; )
            text = text[..^2] + "…";
        page.DrawString(text, font, colour, x, baseline);
    }

    /// <summary>Lato, which has Latin, Greek and Cyrillic letters, so that no machine needs a font.</summary>
    private sealed class Fonts : IFontResolver
    {
        public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) =>
            new(bold ? "Lato-Bold.ttf" : "Lato-Regular.ttf");

        public byte[] GetFont(string faceName)
        {
            using var font = typeof(Fonts).Assembly.GetManifestResourceStream(faceName)!;
            var bytes = new byte[font.Length];
            font.ReadExactly(bytes);
            return bytes;
        }
    }
}
