using nietras.SeparatedValues;

namespace Commonwatt.Files;

/// <summary>A cursor over the rows of a delimited text file. Cells come trimmed and without their quotes.</summary>
internal sealed class TextSheet : Sheet
{
    private readonly InputFile file;
    private readonly SepReader reader;

    // Lines are counted here, since the Sep library numbers the first row of a file without a header 2.
    private int linesRead;

    public TextSheet(InputFile file, char separator)
    {
        this.file = file;
        Separator = separator;

        var options = Sep.New(separator).Reader() with { HasHeader = false, DisableColCountCheck = true };
        var text = file.OpenText();
        try
        {
            reader = options.From(text);
        }
        catch (NotSupportedException)
        {
            text.Dispose();
            throw LineTooLong();
        }
    }

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            if (!HasCell(column))
                return [];

            var cell = reader.Current[column].Span.Trim();
            return cell.EndsWith('"') ? Unquote(cell) : cell;
        }
    }

    public override bool Next()
    {
        try
        {
            if (!reader.MoveNext())
                return false;
        }
        catch (NotSupportedException)
        {
            throw LineTooLong();
        }

        var row = reader.Current;
        linesRead++;
        Line = linesRead;
        Count = row.ColCount;

        if (row.Span.Contains('"'))
        {
            CheckQuotes();

            // A quoted cell may hold line breaks, each of which is a line feed, a carriage return or both.
            linesRead += Math.Max(row.Span.Count('\n'), row.Span.Count('\r'));
        }

        return true;
    }

    public override void Dispose() => reader.Dispose();

    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell)
    {
        if (cell is ['"', .. var inner, '"'])
            cell = inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner;

        // A portal writes ="0123" so that spreadsheets keep the leading zeros.
        if (cell is ['=', '"', .. var digits, '"'])
            cell = digits;

        return cell.Trim();
    }

    /// <summary>A stray quote would swallow the cells and rows that follow it.</summary>
    private void CheckQuotes()
    {
        for (var column = 0; column < Count; column++)
        {
            var cell = reader.Current[column].Span.Trim();
            if (!HasStrayQuote(cell))
                continue;

            throw new InputException(
                new Place(file.Name, Line),
                $"{UserText.Quote(cell)} has a stray quote. "
                    + "Remove it, or put the whole cell in quotes and double the quotes inside."
            );
        }
    }

    private bool HasStrayQuote(ReadOnlySpan<char> cell)
    {
        if (cell.Count('"') % 2 == 1)
            return true;

        // Two stray quotes pair up. They show by the separator or the line break that they have swallowed.
        var isInQuotes = cell is ['"', .., '"'] or ['=', '"', .., '"'];
        return !isInQuotes && cell.ContainsAny(Separator, '\n', '\r');
    }

    /// <summary>The limit is Sep's, which throws a <see cref="NotSupportedException"/> at it.</summary>
    private InputException LineTooLong() =>
        new(
            new Place(file.Name, linesRead + 1),
            "the line is longer than the limit of 16 million characters. Look for a quote that is not closed."
        );
}
