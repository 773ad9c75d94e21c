using System.Globalization;
using MiniExcelLibs;
using Parquet;
using Parquet.Schema;

namespace Commonwatt.Files;

internal enum TableFormat
{
    Csv,
    Xlsx,
    Parquet,
}

internal enum CellKind
{
    Number,
    Text,
    Time,
}

/// <summary>Writes a finished CSV table again as a workbook or as Parquet, with its columns typed.</summary>
internal static class TableCopies
{
    private const int WorkbookRows = 1_048_575,
        RowsPerGroup = 100_000;

    public static void Write(InputFile csv, TableFormat format, IReadOnlyList<CellKind> kinds, Stream copy)
    {
        using var sheet = new TextSheet(csv, ',');
        sheet.Next();
        string[] names = [.. Enumerable.Range(0, sheet.Count).Select(column => Names.Clean(sheet[column]))];
        if (format == TableFormat.Parquet)
        {
            WriteParquet(names, kinds, Rows(), copy).GetAwaiter().GetResult();
            return;
        }

        // A workbook has no times with an offset, so they stay text.
        var header = names.Select(name => (object?)name).ToArray();
        copy.SaveAs(
            Rows()
                .Select(
                    (row, i) =>
                        i < WorkbookRows
                            ? row
                            : throw new InputException(
                                csv.Place,
                                $"the table has more than a workbook's {WorkbookRows} rows. Use --format parquet."
                            )
                )
                .Prepend(header)
                .Select(row => row.Index().ToDictionary(cell => $"{cell.Index}", cell => cell.Item)),
            printHeader: false,
            sheetName: string.Concat(Path.GetFileNameWithoutExtension(csv.Name).Take(31))
        );

        IEnumerable<object?[]> Rows()
        {
            while (sheet.Next())
            {
                yield return
                [
                    .. kinds.Select(
                        (kind, column) =>
                            sheet[column].IsEmpty ? null
                            : kind == CellKind.Number
                                ? (object)double.Parse(sheet[column], CultureInfo.InvariantCulture)
                            : Names.Clean(sheet[column])
                    ),
                ];
            }
        }
    }

    private static async Task WriteParquet(
        string[] names,
        IReadOnlyList<CellKind> kinds,
        IEnumerable<object?[]> rows,
        Stream stream
    )
    {
        DataField[] fields = [.. names.Zip(kinds, (name, kind) => kind switch
                {
                    CellKind.Number => new DataField<double?>(name),
                    CellKind.Text => new DataField<string>(name),
                    _ => (DataField)
                        new DateTimeDataField(
                            name,
                            DateTimeFormat.Timestamp,
                            isAdjustedToUTC: true,
                            DateTimeTimeUnit.Millis
                        ),
                })];
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream);
        foreach (var chunk in rows.Chunk(RowsPerGroup))
        {
            using var group = writer.CreateRowGroup();
            foreach (var (column, field) in fields.Index())
            {
                await (
                    kinds[column] switch
                    {
                        CellKind.Number => group.WriteAsync<double>(
                            field,
                            Array.ConvertAll(chunk, row => (double?)row[column]).AsMemory()
                        ),
                        CellKind.Text => group.WriteAsync(field, Array.ConvertAll(chunk, row => (string?)row[column])),
                        _ => group.WriteAsync<DateTime>(
                            field,
                            Array
                                .ConvertAll(chunk, row =>
                                    DateTimeOffset.Parse((string)row[column]!, CultureInfo.InvariantCulture).UtcDateTime
                                )
                                .AsMemory()
                        ),
                    }
                );
            }
        }
    }
}
