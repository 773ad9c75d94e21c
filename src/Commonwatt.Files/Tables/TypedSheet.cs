using System.Globalization;

namespace Commonwatt.Files;

/// <summary>Rows of numbers, times and text from a library's reader.</summary>
internal sealed class TypedSheet : Sheet
{
    private readonly InputFile file;
    private readonly string kind;
    private readonly IEnumerator<object?[]> rows;
    private string?[] texts = [];

    public TypedSheet(InputFile file, string kind, IEnumerable<object?[]> rows) =>
        (this.file, this.kind, this.rows, HasTypes) = (file, kind, rows.GetEnumerator(), true);

    public override ReadOnlySpan<char> this[int column] =>
        (uint)column < Count ? texts[column] ??= Text(rows.Current[column]) : [];

    /// <summary>Runs a library on a file. Whatever it throws means that the file is damaged.</summary>
    public static T Guard<T>(InputFile file, string kind, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (exception is not (InputException or OperationCanceledException))
        {
            throw new InputException(
                file.Place,
                $"this is not a readable {kind}: {UserText.Quote(exception.Message)}. Save it again without a password, or as CSV. Unpack a zip archive first."
            );
        }
    }

    public override bool IsNumber(int column) =>
        (uint)column < Count && rows.Current[column] is double or float or decimal or int or long;

    public override bool Next()
    {
        if (!Guard(file, kind, rows.MoveNext))
            return false;
        (Line, Count, texts) = (Line + 1, rows.Current.Length, new string?[rows.Current.Length]);
        return true;
    }

    public override void Dispose() => rows.Dispose();

    private static string Text(object? cell) =>
        cell switch
        {
            null or double.NaN or float.NaN => "",
            DateTime { Year: < 1901 } time => Text(time.TimeOfDay),
            DateTime time => time.AddMilliseconds(500).ToString("s", CultureInfo.InvariantCulture)
                + (time.Kind == DateTimeKind.Utc ? "Z" : ""),
            DateOnly day => IsoText.Of(day),
            TimeSpan span => (int)Math.Round(span.TotalMinutes) is var minutes
                ? $"{minutes / 60:00}:{minutes % 60:00}"
                : "",
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture)!.Trim(),
        };
}
