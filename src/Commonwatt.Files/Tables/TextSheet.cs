using nietras.SeparatedValues;

namespace Commonwatt.Files;

/// <summary>A cursor over the rows of a delimited text file. Cells come trimmed and without their quotes.</summary>
internal sealed class TextSheet : Sheet
{
    private const int LinesSampled = 60;
    private readonly InputFile file;
    private readonly SepReader reader;

    // Sep numbers the first row of a file without a header 2.
    private int linesRead;

    public TextSheet(InputFile file, char separator)
    {
        (this.file, Separator) = (file, separator);
        var text = file.OpenText();
        try
        {
            reader = Sep.New(separator)
                .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
                .From(text);
        }
        catch (NotSupportedException)
        {
            text.Dispose();
            throw TooLong();
        }
    }

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            var cell = (uint)column < Count ? reader.Current[column].Span.Trim() : [];
            return cell is [.., '"'] ? Unquote(cell) : cell;
        }
    }

    /// <summary>The ways to read a file, the likeliest first: one for each separator that its first lines have.</summary>
    public static IEnumerable<Func<Sheet>> Ways(InputFile file)
    {
        using var text = file.OpenText();
        var head = new char[1 << 16];
        var lines = new string(head, 0, text.ReadBlock(head)).Split(
            ['\r', '\n'],
            LinesSampled,
            StringSplitOptions.RemoveEmptyEntries
        );

        // Commas also turn up in numbers and titles, so they count for less.
        return "\t;|,"
            .Select(separator =>
                (separator, Score: lines.Count(line => line.Contains(separator)) * (separator == ',' ? 2 : 3))
            )
            .Where(candidate => candidate.Score > 0 || candidate.separator == ',')
            .OrderByDescending(candidate => candidate.Score)
            .Select(candidate => (Func<Sheet>)(() => new TextSheet(file, candidate.separator)));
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
            throw TooLong();
        }

        var row = reader.Current;
        (Line, Count) = (++linesRead, row.ColCount);
        if (row.Span.Contains('"'))
        {
            CheckQuotes();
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
        return (cell is ['=', '"', .. var digits, '"'] ? digits : cell).Trim();
    }

    /// <summary>A stray quote would swallow the cells and rows that follow it.</summary>
    private void CheckQuotes()
    {
        for (var column = 0; column < Count; column++)
        {
            var cell = reader.Current[column].Span.Trim();
            var quoted = cell is ['"', .., '"'] or ['=', '"', .., '"'] && cell.Count('"') % 2 == 0;
            if (!quoted && (cell.IndexOfAny(Separator, '\n', '\r') >= 0 || cell.Count('"') % 2 == 1))
            {
                throw new InputException(
                    new Place(file.Name, Line),
                    $"{UserText.Quote(cell)} has a stray quote. Remove it, or put the whole cell in quotes and double the quotes inside."
                );
            }
        }
    }

    private InputException TooLong() =>
        new(
            new Place(file.Name, linesRead + 1),
            "the line is longer than the limit of 16 million characters. Look for a quote that is not closed."
        );
}
