namespace Commonwatt.Files;

/// <summary>
/// Reads a table from a CSV file, a workbook or a Parquet file, one row at a time. Every table that a user supplies
/// is read through this class, so all of them may be saved in the same ways and get the same messages.
/// </summary>
/// <remarks>
/// An empty cell is read as null. So is a bad one, after an error about it has been added to the file's
/// <see cref="Findings"/>. Reading then goes on, so that a user learns of many mistakes in one run. An
/// <see cref="InputException"/> is thrown only where it cannot go on, or once there are too many errors.
/// </remarks>
/// <example>
/// <code>
/// using var table = Table.Open(file, "id", "share");
/// var idColumn = table.Column("id");
/// var shareColumn = table.Column("share");
///
/// while (table.NextRow())
///     Console.WriteLine($"{table.Text(idColumn)} has {table.Number(shareColumn, min: 0, max: 1)}");
///
/// file.Findings.ThrowIfErrors();
/// </code>
/// </example>
internal sealed class Table : IDisposable
{
    /// <summary>Stands for a column that the table lacks. Its cells are all empty, so it needs no guard.</summary>
    public const int NoColumn = -1;

    private readonly Sheet sheet;
    private readonly TableHeader header;
    private readonly RowFilter rowFilter;
    private readonly CellErrors cellErrors;
    private readonly NumberReader numbers;
    private readonly TimeReader times;

    private Table(InputFile file, TableStart start, bool ragged)
    {
        File = file;
        RowsAboveHeader = start.RowsAbove;
        sheet = start.Sheet;
        header = new TableHeader(start.ColumnNames, new Place(file.Name, sheet.Line), file.Findings);
        rowFilter = new RowFilter(file, sheet, header, ragged);
        cellErrors = new CellErrors(file, sheet, header, ragged);

        var lookAhead = new LookAhead(start.Reopen, headerLine: sheet.Line);
        numbers = new NumberReader(sheet, lookAhead, file.Options.DecimalMark, cellErrors);
        times = new TimeReader(sheet, lookAhead, file.Options.DateOrder, cellErrors);
    }

    public InputFile File { get; }

    /// <summary>The names of the columns, as the file spells them.</summary>
    public string[] Header => header.ColumnNames;

    /// <summary>The file and the line of the header, for a message about a whole column.</summary>
    public Place HeaderPlace => header.Place;

    /// <summary>The cells of any titles and notes that come before the header.</summary>
    public IReadOnlyList<string[]> RowsAboveHeader { get; }

    /// <summary>The file and the line of the current row, for a message about it.</summary>
    public Place Place => new(File.Name, sheet.Line);

    /// <summary>What stands between the cells of a text file. Others have <see cref="Sheet.NoSeparator"/>.</summary>
    public char Separator => sheet.Separator;

    /// <summary>Whether decimals follow a point or a comma. It is null until a cell has been read that tells.</summary>
    public DecimalMark? DecimalMark => numbers.Mark;

    /// <summary>A cell of the current row as it is written, but for any quotes and spaces round it.</summary>
    public ReadOnlySpan<char> this[int column] => sheet[column];

    /// <summary>Opens the table whose header is the first row that names all the required columns.</summary>
    /// <exception cref="InputException">No row does, or the file cannot be read.</exception>
    public static Table Open(InputFile file, params string[] required)
    {
        var start = HeaderSearch.ByColumns(file, required);
        return new Table(file, start, ragged: false);
    }

    /// <summary>Opens the table whose header is the first row that passes a test. It is null if no row does.</summary>
    /// <param name="file">The file to search.</param>
    /// <param name="isHeader">The test, which is given a row's cells.</param>
    /// <param name="ragged">Whether rows may have values in columns that the header does not name.</param>
    public static Table? Find(InputFile file, Func<string[], bool> isHeader, bool ragged)
    {
        var start = HeaderSearch.ByTest(file, (cells, _) => isHeader(cells));
        return start is null ? null : new Table(file, start, ragged);
    }

    /// <summary>Opens a file that has data from its first row. The columns get the names given here.</summary>
    public static Table WithoutHeader(InputFile file, params string[] columnNames)
    {
        var openSheet = Sheet.WaysToRead(file)[0];
        var start = new TableStart(openSheet(), Reopen: openSheet, columnNames, RowsAbove: []);
        return new Table(file, start, ragged: false);
    }

    /// <inheritdoc cref="TableHeader.Column"/>
    public int Column(string name) => header.Column(name);

    /// <inheritdoc cref="TableHeader.CheckColumns"/>
    public void CheckColumns(IReadOnlyCollection<string> known) => header.CheckColumns(known);

    /// <summary>
    /// Moves to the next row of data, past empty rows, a row of units and rows of totals. It returns false at the end.
    /// </summary>
    public bool NextRow()
    {
        while (sheet.Next())
        {
            if (rowFilter.AcceptsCurrentRow())
                return true;
        }

        return false;
    }

    /// <summary>Every cell of the current row, as text on one line.</summary>
    public string[] Cells() => sheet.CleanCells();

    /// <summary>A cell as text on one line.</summary>
    public string? Text(int column)
    {
        var text = Names.Clean(sheet[column]);
        return text == "" ? null : text;
    }

    /// <summary>A cell as a number, which must lie within two bounds, both included.</summary>
    public decimal? Number(int column, decimal min, decimal max) => numbers.Read(column, min, max);

    /// <summary>A cell as a whole count of a quantity's smallest unit: 1.5 kWh is 1,500,000 millionths.</summary>
    /// <param name="column">The cell's column.</param>
    /// <param name="quantity">The bounds of the number, and how many decimals are kept.</param>
    /// <param name="none">What to return in place of null, for an empty or a bad cell.</param>
    public long FixedPointNumber(int column, Quantity quantity, long none) =>
        numbers.ReadFixedPoint(column, quantity, none);

    /// <summary>
    /// A cell as a date, or as a date and a time. Of a range such as "2025-06-30 01:00 - 02:00" it is the start. Here
    /// an empty cell is an error too.
    /// </summary>
    /// <param name="column">The cell's column.</param>
    /// <param name="usual">How to read a date such as 01/02/2025 if neither the table nor the settings tell.</param>
    public Stamp? Time(int column, DateOrder? usual = null) => times.Read(column, usual);

    /// <summary>A cell as the member of an enum that it names: "day-first" is <c>DayFirst</c>.</summary>
    public T? Choice<T>(int column)
        where T : struct, Enum
    {
        if (Text(column) is not { } word)
            return null;

        var choice = Keyword.Parse<T>(word);
        if (choice is null)
            Reject(column, Keyword.Choices(word, Keyword.All<T>()));

        return choice;
    }

    /// <summary>A cell that says yes or no.</summary>
    public bool? Flag(int column)
    {
        if (sheet[column].IsEmpty)
            return null;

        var flag = Text(column) is { } word ? Keyword.Flag(word) : null;
        if (flag is null)
            Reject(column, "Write yes or no.");

        return flag;
    }

    /// <summary>Adds an error that names a cell of the current row, quotes it, and says how to mend it.</summary>
    /// <param name="column">The cell's column.</param>
    /// <param name="advice">What the user should do, as a whole sentence: "Write yes or no."</param>
    public void Reject(int column, string advice) => cellErrors.Add(column, advice);

    /// <summary>Whether a column's dates start with the day or the month. It is null until that has mattered.</summary>
    public DateOrder? DateOrderOf(int column) => times.OrderOf(column);

    /// <inheritdoc cref="TableHeader.UnitOf"/>
    public string? UnitOf(int column) => header.UnitOf(column);

    /// <inheritdoc cref="TableHeader.CheckUnit"/>
    public void CheckUnit(int column) => header.CheckUnit(column);

    public void Dispose() => sheet.Dispose();
}
