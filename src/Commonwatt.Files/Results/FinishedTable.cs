using System.Globalization;

namespace Commonwatt.Files;

/// <summary>A CSV table of results that is read back with its columns typed, to be copied to another format.</summary>
internal sealed class FinishedTable : IDisposable
{
    private readonly TextSheet sheet;

    public FinishedTable(InputFile csv, IReadOnlyList<ColumnType> columnTypes)
    {
        File = csv;
        ColumnTypes = columnTypes;

        sheet = new TextSheet(csv, ',');
        sheet.Next();
        Header = [.. Enumerable.Range(0, sheet.Count).Select(column => Names.Clean(sheet[column]))];
    }

    public InputFile File { get; }

    public string[] Header { get; }

    public IReadOnlyList<ColumnType> ColumnTypes { get; }

    /// <summary>
    /// Reads the rows below the header, which can be done once. A number is a double, text or a time is a string, and
    /// an empty cell is null.
    /// </summary>
    public IEnumerable<object?[]> ReadRows()
    {
        while (sheet.Next())
            yield return [.. Enumerable.Range(0, ColumnTypes.Count).Select(ReadCell)];
    }

    public void Dispose() => sheet.Dispose();

    private object? ReadCell(int column)
    {
        var cell = sheet[column];
        if (cell.IsEmpty)
            return null;

        if (ColumnTypes[column] == ColumnType.Number)
            return double.Parse(cell, CultureInfo.InvariantCulture);

        return Names.Clean(cell);
    }
}
