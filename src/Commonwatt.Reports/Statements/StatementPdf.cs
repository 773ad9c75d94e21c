using PdfSharp;
using PdfSharp.Drawing;
using PdfSharp.Fonts;
using PdfSharp.Pdf;

namespace Commonwatt.Reports;

/// <summary>Writes a member's statement as a PDF of one A4 page.</summary>
internal static class StatementPdf
{
    // PDFsharp keeps its fonts in shared caches, so only one statement is drawn at a time.
    private static readonly Lock Drawing = new();

    static StatementPdf() => GlobalFontSettings.FontResolver = new Lato();

    public static void Write(Statement statement, string community, string currency, Language language, Stream stream)
    {
        var phrases = new Phrases(language, currency);
        lock (Drawing)
        {
            using var document = new PdfDocument { Language = Keyword.Of(language) };
            document.Info.Title = $"{phrases.Statement}, {phrases.Month(statement.Month)}";
            document.Info.Author = community;
            document.Info.Creator = "Commonwatt";

            var page = document.AddPage();
            page.Size = PageSize.A4;
            using (var graphics = XGraphics.FromPdfPage(page))
                new StatementPage(new Canvas(graphics), statement, phrases).Draw(community);

            document.Save(stream, closeStream: false);
        }
    }

    /// <summary>Whether the font has all the letters of a text.</summary>
    public static bool CanShow(string text) => text.Where(char.IsLetter).All(Lato.HasLetter);
}
