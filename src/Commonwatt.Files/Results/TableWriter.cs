using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Commonwatt.Files;

/// <summary>
/// Writes a table as CSV, one cell after another. Each method that writes a cell returns the writer, so that a row can
/// be one chain of calls. Null makes an empty cell.
/// </summary>
internal sealed class TableWriter : IDisposable
{
    // Energy and prices are both held with three more decimal places than are shown.
    private const long HeldUnitsPerShownUnit = 1000;

    // Below this, a number still fits a long when it is counted in units of its last place.
    private const double FixedPointLimit = 1e9;

    // Room for the digits of any long, with a sign and a point.
    private const int MaxNumberLength = 32;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private readonly TextWriter writer;
    private readonly Action<IReadOnlyList<ColumnType>>? onFinished;
    private readonly ColumnType[] columnTypes;
    private int column;

    /// <param name="writer">Where the text goes. It is closed with the table.</param>
    /// <param name="header">The columns' names.</param>
    /// <param name="onFinished">Is told what each column held, once the table is closed.</param>
    public TableWriter(
        TextWriter writer,
        IReadOnlyList<string> header,
        Action<IReadOnlyList<ColumnType>>? onFinished = null
    )
    {
        this.writer = writer;
        this.onFinished = onFinished;
        columnTypes = new ColumnType[header.Count];

        foreach (var name in header)
            Text(name);
        EndRow();

        // A column counts as one of numbers until a cell below the header is text or a time.
        Array.Fill(columnTypes, ColumnType.Number);
    }

    public TableWriter Text(string? text)
    {
        columnTypes[column] = ColumnType.Text;
        return Cell(Escape(text ?? ""));
    }

    /// <summary>Passes on a cell that was read from a table: a number as it was written, or else text.</summary>
    public TableWriter NumberOrText(string? cell)
    {
        var isNumber = cell is not null && Settings.ParseNumber(cell) is not null;
        return isNumber ? Cell(cell) : Text(cell);
    }

    public TableWriter Time(DateTimeOffset time)
    {
        columnTypes[column] = ColumnType.Time;
        return Cell(IsoText.Of(time, stackalloc char[IsoText.BufferLength]));
    }

    public TableWriter Kwh(Energy energy) =>
        FixedPointCell(FixedPoint.Divide(energy.Micro, HeldUnitsPerShownUnit), DecimalPlaces.Kwh);

    public TableWriter Price(Price? price)
    {
        if (price is not { } known)
            return Cell([]);

        return FixedPointCell(FixedPoint.Divide(known.Nano, HeldUnitsPerShownUnit), DecimalPlaces.Price);
    }

    public TableWriter Money(decimal amount) => Number(amount, DecimalPlaces.Money);

    /// <summary>A number with as many decimal places as it needs, up to twelve.</summary>
    public TableWriter Number(decimal? number) =>
        Cell(number?.ToString("0.############", CultureInfo.InvariantCulture));

    public TableWriter Number(decimal? number, int places) =>
        number is { } known ? Cell(DecimalPlaces.Format(known, places)) : Cell([]);

    public TableWriter Number(double number, int places)
    {
        if (Math.Abs(number) < FixedPointLimit)
            return FixedPointCell((long)Math.Round(number * Math.Pow(10, places)), places);

        return Number((decimal)number, places);
    }

    public void EndRow()
    {
        writer.Write('\n');
        column = 0;
    }

    public void Dispose()
    {
        writer.Dispose();
        onFinished?.Invoke(columnTypes);
    }

    private static string Escape(string text)
    {
        // The apostrophe keeps a spreadsheet from running the text as a formula.
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..])
            text = "'" + text;

        if (!text.AsSpan().ContainsAny(NeedQuotes))
            return text;

        return "\"" + text.Replace("\"", "\"\"", StringComparison.Ordinal) + "\"";
    }

    /// <summary>
    /// Writes a number that is given in units of its last place, and allocates nothing. The digits are made from right
    /// to left, until the number is used up and at least one digit stands before the point.
    /// </summary>
    private TableWriter FixedPointCell(long units, int places)
    {
        Span<char> text = stackalloc char[MaxNumberLength];
        var first = text.Length;
        var rest = Math.Abs(units);

        for (var digits = 0; rest > 0 || digits <= places; digits++)
        {
            if (digits == places)
                Prepend('.', text, ref first);

            Prepend((char)('0' + rest % 10), text, ref first);
            rest /= 10;
        }

        if (units < 0)
            Prepend('-', text, ref first);

        return Cell(text[first..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prepend(char symbol, Span<char> text, ref int first)
    {
        first--;
        text[first] = symbol;
    }

    private TableWriter Cell(scoped ReadOnlySpan<char> text)
    {
        if (column > 0)
            writer.Write(',');

        writer.Write(text);
        column++;
        return this;
    }
}
