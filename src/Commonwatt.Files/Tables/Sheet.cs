namespace Commonwatt.Files;

/// <summary>A cursor over rows of cells, whatever kind of file they are in.</summary>
internal abstract class Sheet : IDisposable
{
    public char Separator { get; protected init; }

    /// <summary>Whether cells may be numbers of the file's own, and not just text.</summary>
    public bool HasTypes { get; protected init; }

    public int Line { get; protected set; }

    public int Count { get; protected set; }

    /// <summary>A cell's text, trimmed. It is empty beyond the row's end.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <summary>The ways to read a file, by its content and with the likeliest first.</summary>
    public static IEnumerable<Func<Sheet>> Of(InputFile file) =>
        file.Head(4) switch
        {
            [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0] => Workbook.Sheets(file),
            [0x50, 0x41, 0x52, 0x31] => [() => new TypedSheet(file, "Parquet file", ParquetRows.Read(file))],
            _ => TextSheet.Ways(file),
        };

    /// <summary>Whether a cell is a number, whose text then has a decimal point whatever the file's language.</summary>
    public virtual bool IsNumber(int column) => false;

    public abstract bool Next();

    public abstract void Dispose();
}
