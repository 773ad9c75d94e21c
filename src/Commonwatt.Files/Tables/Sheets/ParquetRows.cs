using Parquet;
using Parquet.Schema;

namespace Commonwatt.Files;

/// <summary>Reads a Parquet file row by row. It is stored in groups of rows, and within each group by column.</summary>
internal static class ParquetRows
{
    /// <summary>One column of a group of rows, which gives the cell in each row.</summary>
    private delegate object? Column(int row);

    /// <summary>The columns' names, and then the rows.</summary>
    public static IEnumerable<object?[]> Read(InputFile file)
    {
        using var stream = file.Open();
        var reader = ParquetReader.CreateAsync(stream).GetAwaiter().GetResult();

        // pandas saves a frame's index as a column. That is its row numbers, or else the times at which rows start.
        var fields = Array.FindAll(reader.Schema.DataFields, field => !IsPandasIndex(field) || HoldsTimes(field));
        CheckSize(file, reader, fields.Length);

        yield return [.. fields.Select(field => IsPandasIndex(field) ? "start" : field.Name)];

        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            var columns = Array.ConvertAll(fields, field => ReadColumn(group, field));
            for (var row = 0; row < group.RowCount; row++)
                yield return Array.ConvertAll(columns, column => column(row));
        }
    }

    private static bool IsPandasIndex(DataField field) =>
        field.Name.StartsWith("__index_level", StringComparison.Ordinal);

    private static bool HoldsTimes(DataField field) => field.ClrType == typeof(DateTime);

    private static void CheckSize(InputFile file, ParquetReader reader, int columns)
    {
        // A damaged file may claim any number of rows, which a double can sum without overflow.
        var rows = reader.RowGroups.Sum(group => (double)group.RowCount);
        if (rows * columns > Limits.Readings)
        {
            throw new InputException(
                file.Place,
                $"the file passes the limit of {Limits.Readings} readings. Split it by period."
            );
        }
    }

    private static Column ReadColumn(ParquetRowGroupReader group, DataField field)
    {
        if (HoldsTimes(field))
            return ReadTimes(group, field);

        if (field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>))
            return ReadTexts(group, field);

        return Type.GetTypeCode(field.ClrType) switch
        {
            TypeCode.Double => ReadValues<double>(group, field),
            TypeCode.Single => ReadValues<float>(group, field),
            TypeCode.Decimal => ReadValues<decimal>(group, field),
            TypeCode.Int64 => ReadValues<long>(group, field),
            TypeCode.Int32 => ReadValues<int>(group, field),
            TypeCode.Int16 => ReadValues<short>(group, field),
            TypeCode.Boolean => ReadValues<bool>(group, field),
            _ => NameOfType(field),
        };
    }

    private static Column ReadTimes(ParquetRowGroupReader group, DataField field)
    {
        // A time that is not marked as UTC is local.
        var isUtc = field is DateTimeDataField { IsAdjustedToUTC: true, DateTimeFormat: not DateTimeFormat.Date };
        var kind = isUtc ? DateTimeKind.Utc : DateTimeKind.Unspecified;

        var times = ReadValues<DateTime>(group, field);
        return row => times(row) is DateTime time ? DateTime.SpecifyKind(time, kind) : null;
    }

    private static Column ReadTexts(ParquetRowGroupReader group, DataField field)
    {
        var texts = new string?[group.RowCount];
        Wait(group.ReadAsync(field, texts.AsMemory()));
        return row => texts[row];
    }

    private static Column ReadValues<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[group.RowCount];
            Wait(group.ReadAsync<T>(field, optional.AsMemory()));
            return row => optional[row];
        }

        var required = new T[group.RowCount];
        Wait(group.ReadAsync<T>(field, required.AsMemory()));
        return row => required[row];
    }

    /// <summary>A column of any other type does no harm unless it is used. The error then quotes its type.</summary>
    private static Column NameOfType(DataField field) => _ => $"a {field.ClrType.Name}";

    private static void Wait(ValueTask reading) => reading.AsTask().GetAwaiter().GetResult();
}
