namespace Commonwatt.Files;

/// <summary>
/// The one reader of tables. It finds the header, steps through the rows that hold anything, and reads their cells.
/// A bad cell is noted in the file's findings and read as null, so that one run reports many.
/// </summary>
internal sealed class Table : IDisposable
{
    private const int MaxRowsAboveHeader = 50;
    private readonly Sheet sheet;
    private readonly Conventions conventions;
    private readonly Dictionary<int, DateOrder?> dateOrders = [];
    private readonly int[] unnamed;
    private readonly bool ragged;
    private DecimalMark? mark;
    private string[]? units;

    private Table(InputFile file, Sheet sheet, Func<Sheet> reopen, string[] header, List<string[]> above, bool ragged)
    {
        (RowsAboveHeader, this.ragged) = (above, ragged);
        (File, this.sheet, Header, HeaderPlace) = (file, sheet, header, new Place(file.Name, sheet.Line));
        conventions = new Conventions(reopen, sheet.Line);
        unnamed = [.. Enumerable.Range(0, header.Length).Where(column => header[column] == "")];
    }

    public InputFile File { get; }

    public string[] Header { get; }

    /// <summary>The rows above the header.</summary>
    public IReadOnlyList<string[]> RowsAboveHeader { get; }

    public Place HeaderPlace { get; }

    /// <summary>The separator of a text file, else zero.</summary>
    public char Separator => sheet.Separator;

    /// <summary>The decimal mark, once a cell has settled it.</summary>
    public DecimalMark? Mark => mark;

    public Place Place => new(File.Name, sheet.Line);

    /// <summary>A cell of the current row. It is empty for the column -1.</summary>
    public ReadOnlySpan<char> this[int column] => sheet[column];

    /// <summary>Opens the table whose header is the first row with the given columns.</summary>
    public static Table Open(InputFile file, params string[] required)
    {
        var (closest, line, found) = ((string[]?)null, 0, -1);
        return Find(
            file,
            (cells, at) =>
            {
                var matches = required.Count(name => IndexOf(cells, name) >= 0);
                if (matches > found && cells.Any(cell => cell != ""))
                    (closest, line, found) = (cells, at, matches);
                return matches == required.Length;
            },
            ragged: false
        )
            ?? throw (
                closest is null
                    ? new InputException(file.Place, "the file is empty. Save or download it again.")
                    : new InputException(
                        new Place(file.Name, line),
                        $"the header {UserText.Quote(string.Join(", ", closest))} has no column "
                            + $"\"{required.First(name => IndexOf(closest, name) < 0)}\". Rename a column, or give the table a first row with the columns {string.Join(", ", required)}."
                    )
            );
    }

    /// <summary>Opens the table under the first row that passes a test. A ragged one may have cells that its header does not name.</summary>
    public static Table? Find(InputFile file, Func<string[], bool> isHeader, bool ragged) =>
        Find(file, (cells, _) => isHeader(cells), ragged);

    public static Table WithoutHeader(InputFile file, params string[] names)
    {
        var open = Sheet.Of(file).First();
        return new Table(file, open(), open, names, [], ragged: false);
    }

    /// <summary>The column with a name, or -1.</summary>
    public int Column(string name)
    {
        var column = IndexOf(Header, name);
        if (column >= 0 && IndexOf(Header[(column + 1)..], name) >= 0)
            File.Findings.Error(HeaderPlace, $"there are two columns \"{name}\". Remove one.");
        return column;
    }

    /// <summary>Notes the columns that are none of the known ones: a slip of the keys as an error, others as a warning.</summary>
    public void CheckColumns(IReadOnlyCollection<string> known)
    {
        foreach (var name in Header.Where(name => name != "").ExceptBy(known.Select(Names.Key), Names.Key))
        {
            if (Spelling.Slip(name, known.Where(other => Column(other) < 0)) is { } meant)
            {
                File.Findings.Error(
                    HeaderPlace,
                    $"the column {UserText.Quote(name)} is unknown. The nearest is \"{meant}\". Correct or remove it."
                );
            }
            else
            {
                File.Findings.Warn(HeaderPlace, $"the column {UserText.Quote(name)} is unknown, and is left out.");
            }
        }
    }

    public bool NextRow()
    {
        while (sheet.Next())
        {
            var first = FirstFilled(0);
            if (first < 0 || sheet[first].StartsWith("```"))
                continue;
            if (IsAside(first))
                continue;
            if (ragged)
                return true;
            if (FirstFilled(Header.Length) is >= 0 and var extra)
            {
                File.Findings.Error(
                    Place,
                    $"{UserText.Quote(sheet[extra])} lies beyond the header's {Header.Length} columns. "
                        + "Name its column, or put quotes round any cell that holds the separator, such as a decimal comma."
                );
                continue;
            }

            foreach (var column in unnamed)
            {
                // The first column may be the row numbers that data frames are saved with.
                if (column > 0 && !sheet[column].IsEmpty)
                {
                    File.Findings.Error(
                        HeaderPlace,
                        $"column {column + 1} holds values but has no name. Name or remove it."
                    );
                }
            }

            return true;
        }

        return false;
    }

    public string[] Cells() => CellsOf(sheet);

    /// <summary>What a row of units under the header has for a column.</summary>
    public string? UnitOf(int column) => units?.ElementAtOrDefault(column);

    /// <summary>Notes an error if that row gives a column a unit that its name rules out.</summary>
    public void CheckUnit(int column)
    {
        if (UnitOf(column) is { } unit && Names.IsScaled(unit))
        {
            File.Findings.Error(
                HeaderPlace with
                {
                    Line = HeaderPlace.Line + 1,
                },
                $"{UserText.Quote(Header[column])} is in {UserText.Quote(unit)}. Give energy in kWh, power in kW and prices in whole currency per kWh."
            );
        }
    }

    public string? Text(int column) => Names.Clean(sheet[column]) is { Length: > 0 } text ? text : null;

    public decimal? Number(int column, decimal min, decimal max)
    {
        if (sheet[column].IsEmpty)
            return null;
        var (text, typed) = (NumberText.Parse(sheet[column]), sheet.IsNumber(column));
        mark ??= typed ? null : text.Mark ?? (text.IsAmbiguous ? SettleMark(column) : null);
        var number = text.With(typed ? DecimalMark.Point : mark ?? DecimalMark.Point);
        if (number >= min && number <= max)
            return number;

        Reject(
            column,
            !text.IsNumber ? "Write a number, or leave the cell empty."
                : number is null
                    ? $"Other numbers in this file have a decimal {Keyword.Of(mark ?? default)}. Use one mark throughout."
                : FormattableString.Invariant($"Write a number from {min} to {max}.")
        );
        return null;
    }

    /// <summary>A number in units of its last place, or <paramref name="none"/>. Plain numbers take a short cut: until the mark is known, only whole ones.</summary>
    public long FixedPointNumber(int column, Quantity quantity, long none) =>
        NumberText.TryPlain(
            sheet[column],
            (sheet.HasTypes && sheet.IsNumber(column) ? DecimalMark.Point : mark) switch
            {
                DecimalMark.Point => '.',
                DecimalMark.Comma => ',',
                _ => '0',
            },
            quantity.Places,
            out var value
        )
        && value <= quantity.MaxUnits
            ? value
        : Number(column, quantity.Min, quantity.Max) is { } number ? FixedPoint.From(number, quantity.PerOne)
        : none;

    public void FixedPointNumber(ReadOnlySpan<int> columns, Quantity quantity, long none, Span<long> values)
    {
        for (var i = 0; i < columns.Length; i++)
            values[i] = FixedPointNumber(columns[i], quantity, none);
    }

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

    public bool? Flag(int column)
    {
        var flag = Text(column) is { } word ? Keyword.Flag(word) : null;
        if (flag is null && !sheet[column].IsEmpty)
            Reject(column, "Write yes or no.");
        return flag;
    }

    /// <summary>A cell's time, or the start of a range such as "01:00 - 02:00". A format's usual date order gives way to what the column proves.</summary>
    public Stamp? Time(int column, DateOrder? usual = null)
    {
        var text = TimeText.Parse(sheet[column]);
        if (text.Order is null && !text.IsAmbiguous && text.IsTime)
            return text.DayFirst;
        if (text.IsTime && !dateOrders.ContainsKey(column))
            dateOrders[column] = text.Order ?? conventions.OrderOf(column) ?? File.Options.DateOrder ?? usual;

        var stamp = text.IsTime
            ? text.With(
                dateOrders[column]
                    ?? throw Ambiguous(
                        column,
                        "Day and month could be either way round. Set data.date_order to \"day-first\" or \"month-first\"."
                    )
            )
            : null;
        if (stamp is null)
        {
            Reject(
                column,
                text.IsTime
                    ? "Other dates in this column have day and month the other way round. Use one order throughout."
                    : "Write a time such as 2025-06-30T14:00."
            );
        }

        return stamp;
    }

    /// <summary>The order of day and month in a column, once a cell has settled it.</summary>
    public DateOrder? OrderOf(int column) => dateOrders.GetValueOrDefault(column);

    /// <summary>Notes an error about a cell of the current row.</summary>
    public void Reject(int column, string wayOut) => File.Findings.Error(Place, Describe(column, wayOut));

    public void Dispose() => sheet.Dispose();

    private static Table? Find(InputFile file, Func<string[], int, bool> isHeader, bool ragged)
    {
        var ways = Sheet.Of(file).ToList();
        foreach (var open in ways)
        {
            var (sheet, above) = (open(), new List<string[]>());
            try
            {
                for (; above.Count < MaxRowsAboveHeader && sheet.Next(); above.Add(CellsOf(sheet)))
                {
                    if (!isHeader(CellsOf(sheet), sheet.Line))
                        continue;
                    if (sheet.HasTypes)
                        WarnOfLikeSheets(file, ways, ways.IndexOf(open), CellsOf(sheet));
                    return new Table(file, sheet, open, CellsOf(sheet), above, ragged);
                }
            }
            catch
            {
                sheet.Dispose();
                throw;
            }

            sheet.Dispose();
        }

        return null;
    }

    private static void WarnOfLikeSheets(InputFile file, List<Func<Sheet>> sheets, int read, string[] header)
    {
        for (var other = read + 1; other < sheets.Count; other++)
        {
            using var sheet = sheets[other]();
            while (sheet.Next() && sheet.Line <= MaxRowsAboveHeader)
            {
                if (
                    CellsOf(sheet)
                        .Where(cell => cell != "")
                        .Take(2)
                        .SequenceEqual(header.Where(cell => cell != "").Take(2))
                )
                {
                    file.Findings.Warn(
                        file.Place,
                        $"only sheet {read + 1} is read, and sheet {other + 1} has a like table. If that counts too, put its rows under the first's, or in a file of their own."
                    );
                }
            }
        }
    }

    private static string[] CellsOf(Sheet sheet) =>
        [.. Enumerable.Range(0, sheet.Count).Select(column => Names.Clean(sheet[column]))];

    private static int IndexOf(string[] header, string name) =>
        Array.FindIndex(header, cell => cell.Length < 2 * name.Length + 8 && Names.Key(cell) == Names.Key(name));

    /// <summary>Whether the row is one of units, just under the header, or of totals.</summary>
    private bool IsAside(int first)
    {
        if (char.IsAsciiDigit(sheet[first][0]))
            return false;
        if (
            sheet.Line == HeaderPlace.Line + 1
            && Cells() is var cells
            && cells.Any(Names.IsUnit)
            && cells.All(cell => cell is "" or "-" || Names.IsUnit(cell))
            && Header.Length > 1
        )
        {
            units = cells;
        }
        else if (
            Names.IsTotal(sheet[first])
            && Cells().Skip(first + 1).All(cell => cell == "" || NumberText.Parse(cell).IsNumber)
        )
        {
            File.Findings.Warn(Place, $"{UserText.Quote(sheet[first])} is taken for a row of totals, and left out.");
        }
        else
        {
            return false;
        }

        if (IndexOf(Header, "start") < 0 || IndexOf(Header, "side") >= 0)
            Array.ForEach([.. Enumerable.Range(0, Header.Length)], CheckUnit);
        return true;
    }

    private string Describe(int column, string wayOut) =>
        $"{(Header.ElementAtOrDefault(column) is { Length: > 0 } name && !(ragged && char.IsDigit(name[0])) ? UserText.Quote(name) : $"cell {column + 1}")} is {(sheet[column].IsEmpty ? "empty" : UserText.Quote(sheet[column]))}. {wayOut}";

    private InputException Ambiguous(int column, string wayOut) => new(Place, Describe(column, wayOut));

    /// <summary>With nothing else to go by, the separator tells: spreadsheets pair commas with points, and semicolons with commas.</summary>
    private DecimalMark SettleMark(int column) =>
        conventions.MarkOf(column)
        ?? File.Options.DecimalMark
        ?? (sheet.Separator, sheet[column].Contains('.')) switch
        {
            (',' or '\0', true) => DecimalMark.Point,
            (';' or '\0', false) => DecimalMark.Comma,
            _ => throw Ambiguous(
                column,
                "Its mark could set off decimals or thousands. Set data.decimal_mark to \"point\" or \"comma\"."
            ),
        };

    private int FirstFilled(int from)
    {
        for (var column = from; column < sheet.Count; column++)
        {
            if (!sheet[column].IsEmpty)
                return column;
        }

        return -1;
    }
}
