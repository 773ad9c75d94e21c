using Parquet;
using Parquet.Schema;

namespace Commonwatt.Files;

internal static class ParquetRows
{
    /// <summary>The columns' names, and then the rows.</summary>
    public static IEnumerable<object?[]> Read(InputFile file)
    {
        using var stream = file.Open();
        var reader = ParquetReader.CreateAsync(stream).GetAwaiter().GetResult();

        // pandas saves its row numbers as a column.
        DataField[] fields =
        [
            .. reader.Schema.DataFields.Where(field =>
                !field.Name.StartsWith("__index_level", StringComparison.Ordinal) || field.ClrType == typeof(DateTime)
            ),
        ];
        if (reader.RowGroups.Sum(group => (double)group.RowCount) * fields.Length > Limits.Readings)
        {
            throw new InputException(
                file.Place,
                $"the file passes the limit of {Limits.Readings} readings. Split it by period."
            );
        }

        yield return
        [
            .. fields.Select(field =>
                field.Name.StartsWith("__index_level", StringComparison.Ordinal) ? "start" : field.Name
            ),
        ];
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            var columns = Array.ConvertAll(fields, field => Column(group, field));
            for (var row = 0; row < group.RowCount; row++)
                yield return Array.ConvertAll(columns, column => column(row));
        }
    }

    private static Func<int, object?> Column(ParquetRowGroupReader group, DataField field)
    {
        if (field.ClrType == typeof(DateTime))
        {
            // A time that is not marked as UTC is local.
            var (times, kind) = (
                Values<DateTime>(group, field),
                field is DateTimeDataField { IsAdjustedToUTC: true, DateTimeFormat: not DateTimeFormat.Date }
                    ? DateTimeKind.Utc
                    : DateTimeKind.Unspecified
            );
            return row => times(row) is DateTime time ? DateTime.SpecifyKind(time, kind) : null;
        }

        if (field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>))
        {
            var texts = new string?[group.RowCount];
            group.ReadAsync(field, texts.AsMemory()).AsTask().GetAwaiter().GetResult();
            return row => texts[row];
        }

        return Type.GetTypeCode(field.ClrType) switch
        {
            TypeCode.Double => Values<double>(group, field),
            TypeCode.Single => Values<float>(group, field),
            TypeCode.Decimal => Values<decimal>(group, field),
            TypeCode.Int64 => Values<long>(group, field),
            TypeCode.Int32 => Values<int>(group, field),
            TypeCode.Int16 => Values<short>(group, field),
            TypeCode.Boolean => Values<bool>(group, field),
            _ => _ => $"a {field.ClrType.Name}",
        };
    }

    private static Func<int, object?> Values<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        var (optional, required) = (
            new T?[field.IsNullable ? group.RowCount : 0],
            new T[field.IsNullable ? 0 : group.RowCount]
        );
        (
            field.IsNullable
                ? group.ReadAsync<T>(field, optional.AsMemory()).AsTask()
                : group.ReadAsync<T>(field, required.AsMemory()).AsTask()
        )
            .GetAwaiter()
            .GetResult();
        return row => field.IsNullable ? optional[row] : required[row];
    }
}
