using System.Globalization;
using Parquet;
using Parquet.Schema;

namespace Commonwatt.Files;

/// <summary>Writes a finished table again as Parquet, with its times in UTC.</summary>
internal static class ParquetCopy
{
    // Parquet stores a group of rows column by column, so this many rows are in memory at once.
    private const int RowsPerGroup = 100_000;

    public static void Write(FinishedTable table, Stream copy) => WriteAsync(table, copy).GetAwaiter().GetResult();

    private static async Task WriteAsync(FinishedTable table, Stream copy)
    {
        DataField[] fields = [.. table.Header.Zip(table.ColumnTypes, FieldFor)];
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), copy);

        foreach (var rows in table.ReadRows().Chunk(RowsPerGroup))
        {
            using var group = writer.CreateRowGroup();
            foreach (var (column, field) in fields.Index())
            {
                var cells = Array.ConvertAll(rows, row => row[column]);
                await WriteColumn(group, field, table.ColumnTypes[column], cells);
            }
        }
    }

    private static DataField FieldFor(string name, ColumnType type) =>
        type switch
        {
            ColumnType.Number => new DataField<double?>(name),
            ColumnType.Text => new DataField<string>(name),
            _ => new DateTimeDataField(name, DateTimeFormat.Timestamp, isAdjustedToUTC: true, DateTimeTimeUnit.Millis),
        };

    private static Task WriteColumn(ParquetRowGroupWriter group, DataField field, ColumnType type, object?[] cells) =>
        type switch
        {
            ColumnType.Number => group.WriteAsync<double>(field, Array.ConvertAll(cells, AsNumber).AsMemory()),
            ColumnType.Text => group.WriteAsync(field, Array.ConvertAll(cells, AsText)),
            _ => group.WriteAsync<DateTime>(field, Array.ConvertAll(cells, AsUtcTime).AsMemory()),
        };

    private static double? AsNumber(object? cell) => (double?)cell;

    private static string? AsText(object? cell) => (string?)cell;

    private static DateTime AsUtcTime(object? cell) =>
        DateTimeOffset.Parse((string)cell!, CultureInfo.InvariantCulture).UtcDateTime;
}
