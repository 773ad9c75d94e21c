using System.IO.Compression;
using System.Text;
using System.Xml;
using ExcelDataReader;

namespace Commonwatt.Files;

/// <summary>Opens the sheets of an Excel workbook, once it is known to be safe to read.</summary>
internal static class Workbook
{
    private const string Kind = "workbook";
    private const long MaxUnpackedBytes = 1L << 30;
    private const long MaxCells = 200_000_000;
    private const int SheetsTried = 12;

    // The library needs the code pages of old workbooks, which .NET leaves out unless it is asked.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>A way to open each of the first sheets.</summary>
    public static List<Func<Sheet>> Sheets(InputFile file)
    {
        var count = TypedSheet.Guard(file, Kind, () => CheckAndCountSheets(file));

        var sheets = new List<Func<Sheet>>();
        foreach (var index in Enumerable.Range(0, Math.Min(count, SheetsTried)))
            sheets.Add(() => new TypedSheet(file, Kind, Rows(file, index)));

        return sheets;
    }

    private static int CheckAndCountSheets(InputFile file)
    {
        using var stream = file.Open();

        var isZipArchive = file.Head(2).AsSpan().SequenceEqual("PK"u8);
        if (isZipArchive)
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            CheckUnpackedSize(file, archive);
            CheckForErrorCells(file, archive);
        }

        stream.Position = 0;
        using var reader = ExcelReaderFactory.CreateReader(stream);
        return reader.ResultsCount;
    }

    private static void CheckUnpackedSize(InputFile file, ZipArchive archive)
    {
        // An entry may claim any length, so each is capped to keep the sum from overflowing.
        var bytes = archive.Entries.Sum(entry => Math.Min(entry.Length, MaxUnpackedBytes + 1));
        if (bytes > MaxUnpackedBytes)
        {
            throw new InputException(
                file.Place,
                "the workbook unpacks to more than the limit of 1 GB. Save it as CSV, or split it."
            );
        }
    }

    /// <summary>The library reads an error as an empty cell, which would pass for a default.</summary>
    private static void CheckForErrorCells(InputFile file, ZipArchive archive)
    {
        foreach (var sheet in archive.Entries.Where(IsSheet))
        {
            if (FirstErrorCell(sheet) is not { } address)
                continue;

            throw new InputException(
                file.Place,
                $"the cell {UserText.Quote(address)} holds an error such as #N/A. Correct or empty it."
            );
        }
    }

    private static bool IsSheet(ZipArchiveEntry entry) =>
        entry.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal)
        && entry.Name.EndsWith(".xml", StringComparison.Ordinal);

    /// <summary>
    /// The address of the first cell that holds an error, which is stored as <c>&lt;c r="B2" t="e"&gt;</c>.
    /// </summary>
    private static string? FirstErrorCell(ZipArchiveEntry sheet)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, CloseInput = true };
        using var xml = XmlReader.Create(sheet.Open(), settings);
        while (xml.Read())
        {
            var isCell = xml.NodeType == XmlNodeType.Element && xml.LocalName == "c";
            if (isCell && xml.GetAttribute("t") == "e")
                return xml.GetAttribute("r") ?? "";
        }

        return null;
    }

    private static IEnumerable<object?[]> Rows(InputFile file, int sheetIndex)
    {
        using var reader = ExcelReaderFactory.CreateReader(new BufferedStream(file.Open()));
        for (var skipped = 0; skipped < sheetIndex; skipped++)
            reader.NextResult();

        if ((long)reader.RowCount * reader.FieldCount > MaxCells)
        {
            throw new InputException(
                file.Place,
                $"a sheet spans more than the limit of {MaxCells} cells. "
                    + "Delete its unused rows and columns, or save it as CSV."
            );
        }

        while (reader.Read())
        {
            var row = new object?[reader.FieldCount];
            for (var column = 0; column < row.Length; column++)
                row[column] = reader.GetValue(column);

            yield return row;
        }
    }
}
