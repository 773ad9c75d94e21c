using System.IO.Compression;
using System.Text;
using System.Xml;
using ExcelDataReader;

namespace Commonwatt.Files;

internal static class Workbook
{
    private const string Kind = "workbook";
    private const long MaxUnpackedBytes = 1L << 30,
        MaxCells = 200_000_000;
    private const int SheetsTried = 12;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static IEnumerable<Func<Sheet>> Sheets(InputFile file)
    {
        var count = TypedSheet.Guard(file, Kind, () =>
        {
            using var stream = file.Open();
            if (file.Head(2) is [0x50, 0x4B])
            {
                using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
                if (zip.Entries.Sum(entry => Math.Min(entry.Length, MaxUnpackedBytes + 1)) > MaxUnpackedBytes)
                {
                    throw new InputException(
                        file.Place,
                        "the workbook unpacks to more than the limit of 1 GB. Save it as CSV, or split it."
                    );
                }

                if (
                    zip
                        .Entries.Where(entry =>
                            entry.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal)
                            && entry.Name.EndsWith(".xml", StringComparison.Ordinal)
                        )
                        .Select(FirstError)
                        .FirstOrDefault(cell => cell is not null) is
                    { } cell
                )
                {
                    throw new InputException(
                        file.Place,
                        $"the cell {UserText.Quote(cell)} holds an error such as #N/A. Correct or empty it."
                    );
                }
            }

            stream.Position = 0;
            using var reader = ExcelReaderFactory.CreateReader(stream);
            return reader.ResultsCount;
        });
        return Enumerable
            .Range(0, Math.Min(count, SheetsTried))
            .Select(sheet => (Func<Sheet>)(() => new TypedSheet(file, Kind, Rows(file, sheet))));
    }

    /// <summary>The library reads an error as an empty cell, which would pass for a default.</summary>
    private static string? FirstError(ZipArchiveEntry sheet)
    {
        using var xml = XmlReader.Create(
            sheet.Open(),
            new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, CloseInput = true }
        );
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" } && xml.GetAttribute("t") == "e")
                return xml.GetAttribute("r") ?? "";
        }

        return null;
    }

    private static IEnumerable<object?[]> Rows(InputFile file, int sheet)
    {
        using var reader = ExcelReaderFactory.CreateReader(new BufferedStream(file.Open()));
        for (; sheet > 0; sheet--)
            reader.NextResult();
        if ((long)reader.RowCount * reader.FieldCount > MaxCells)
        {
            throw new InputException(
                file.Place,
                $"a sheet spans more than the limit of {MaxCells} cells. Delete its unused rows and columns, or save it as CSV."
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
