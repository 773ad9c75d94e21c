using System.Buffers;
using System.Globalization;

namespace Commonwatt.Files;

/// <summary>Writes a table as CSV, one cell after another.</summary>
internal sealed class TableWriter : IDisposable
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");
    private readonly TextWriter writer;
    private readonly Action<IReadOnlyList<CellKind>>? finished;
    private readonly CellKind[] kinds;
    private int column;

    public TableWriter(
        TextWriter writer,
        IReadOnlyList<string> header,
        Action<IReadOnlyList<CellKind>>? finished = null
    )
    {
        (this.writer, this.finished, kinds) = (writer, finished, new CellKind[header.Count]);
        foreach (var name in header)
            Text(name);
        EndRow();
        Array.Clear(kinds);
    }

    public TableWriter Text(string? text)
    {
        // The apostrophe keeps a spreadsheet from running the text as a formula.
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..])
            text = "'" + text;
        kinds[column] = CellKind.Text;
        return Cell(
            text.AsSpan().ContainsAny(NeedQuotes)
                ? $"\"{text!.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                : text
        );
    }

    /// <summary>A number as it was written, or else text.</summary>
    public TableWriter Raw(string? cell) =>
        cell is not null && Settings.ParseNumber(cell) is not null ? Cell(cell) : Text(cell);

    public TableWriter Time(DateTimeOffset time)
    {
        kinds[column] = CellKind.Time;
        return Cell(IsoText.Of(time, stackalloc char[IsoText.BufferLength]));
    }

    public TableWriter Kwh(Energy energy) => Fixed(FixedPoint.Divide(energy.Micro, 1000), 3);

    public TableWriter Price(Price? price) =>
        price is { } known ? Fixed(FixedPoint.Divide(known.Nano, 1000), 6) : Cell([]);

    public TableWriter Number(decimal? number) =>
        Cell(number?.ToString("0.############", CultureInfo.InvariantCulture));

    public TableWriter Number(decimal? number, int places) =>
        Cell(
            number is { } known
                ? Math.Round(known, places, MidpointRounding.AwayFromZero)
                    .ToString($"F{places}", CultureInfo.InvariantCulture)
                : null
        );

    public TableWriter Number(double number, int places) =>
        Math.Abs(number) < 1e9
            ? Fixed((long)Math.Round(number * Math.Pow(10, places)), places)
            : Number((decimal)number, places);

    public void EndRow()
    {
        writer.Write('\n');
        column = 0;
    }

    public void Dispose()
    {
        writer.Dispose();
        finished?.Invoke(kinds);
    }

    private TableWriter Fixed(long units, int places)
    {
        Span<char> text = stackalloc char[32];
        var first = text.Length;
        for (var (rest, place) = (Math.Abs(units), 0); rest > 0 || place <= places; rest /= 10, place++)
        {
            if (place == places)
                text[--first] = '.';
            text[--first] = (char)('0' + rest % 10);
        }

        if (units < 0)
            text[--first] = '-';
        return Cell(text[first..]);
    }

    private TableWriter Cell(scoped ReadOnlySpan<char> text)
    {
        if (column++ > 0)
            writer.Write(',');
        writer.Write(text);
        return this;
    }
}
