using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace Commonwatt.Files;

/// <summary>
/// Parses the bytes of lines such as <c>2025-06-01T12:00,0.123,,2.5</c>: a time, and then cells that are each a plain
/// number or empty. It keeps no state, so threads can share it.
/// </summary>
/// <remarks>
/// Every line must end on a line feed. That stops each scan, so none needs to test for the text's end.
/// </remarks>
internal sealed class PlainLineParser
{
    // Stands in for a length, where the text turns out not to be plain.
    private const int NotPlain = -1;

    private readonly byte separator;
    private readonly byte mark;
    private readonly DateOrder? dateOrder;
    private readonly long maxUnits;
    private readonly UsualCells usualCells;

    // For each count of decimals, what the last of them is worth in the quantity's smallest unit.
    private readonly long[] unitsPerLastDecimal;

    /// <param name="width">How many cells follow the time.</param>
    /// <param name="separator">What stands between cells.</param>
    /// <param name="mark">What sets off decimals.</param>
    /// <param name="dateOrder">The order of day and month, if the file has shown one.</param>
    /// <param name="quantity">What the numbers are.</param>
    public PlainLineParser(int width, char separator, char mark, DateOrder? dateOrder, Quantity quantity)
    {
        Width = width;
        this.separator = (byte)separator;
        this.mark = (byte)mark;
        this.dateOrder = dateOrder;
        maxUnits = quantity.MaxUnits;
        usualCells = new UsualCells(this.mark, this.separator, unitsPerThousandth: quantity.PerOne / 1000);

        unitsPerLastDecimal = new long[quantity.Places + 1];
        for (var decimals = 0; decimals <= quantity.Places; decimals++)
            unitsPerLastDecimal[decimals] = (long)Math.Pow(10, quantity.Places - decimals);
    }

    /// <summary>How many cells follow the time.</summary>
    public int Width { get; }

    /// <summary>Reads some lines, or returns false if one of them is not plain.</summary>
    /// <param name="text">The lines.</param>
    /// <param name="times">Gets the time of each line. Its length says how many lines there are.</param>
    /// <param name="cells">Gets the numbers, line after line.</param>
    public bool TryParse(ReadOnlySpan<byte> text, Span<Stamp> times, Span<long> cells)
    {
        Span<char> timeBuffer = stackalloc char[TimeText.MaxLength];
        for (var line = 0; line < times.Length; line++)
        {
            var endOfTime = text.IndexOfAny(separator, (byte)'\n');
            if (text[endOfTime] != separator || ReadTime(text[..endOfTime], timeBuffer) is not { } time)
                return false;

            times[line] = time;
            text = text[(endOfTime + 1)..];

            var length = ReadNumbers(text, cells.Slice(line * Width, Width));
            if (length == NotPlain)
                return false;

            text = text[length..];
        }

        return true;
    }

    private Stamp? ReadTime(ReadOnlySpan<byte> cell, Span<char> buffer)
    {
        if (cell.ContainsAny((byte)'"', (byte)'\r'))
            return null;

        if (Ascii.ToUtf16(cell, buffer, out var length) != OperationStatus.Done)
            return null;

        var written = TimeText.Parse(buffer[..length]);
        return dateOrder is { } order ? written.With(order) : written.EitherWay;
    }

    /// <summary>
    /// Reads the rest of a line, and returns its length with the line break, or <see cref="NotPlain"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadNumbers(ReadOnlySpan<byte> text, Span<long> values)
    {
        // A local copy stays in registers.
        var usual = usualCells;

        // The last cell has no separator after it, so it never has the usual shape.
        var readByFours = usual.ReadByFours(text, values[..^1]);
        var position = readByFours * UsualCells.Length;

        for (var column = readByFours; column < values.Length; column++)
        {
            if (usual.TryRead(text[position..], out var units))
            {
                values[column] = units;
                position += UsualCells.Length;
                continue;
            }

            if (!TryReadCell(text, ref position, out units))
                return NotPlain;

            values[column] = units;
            if (text[position] != separator)
                return column == values.Length - 1 ? AfterLineBreak(text, position) : NotPlain;

            position++;
        }

        // A separator follows the last cell, so the line is wider than the header.
        return NotPlain;
    }

    /// <summary>Reads a number, or nothing as a missing value. It stops at whatever follows, without a check.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReadCell(ReadOnlySpan<byte> text, ref int position, out long units)
    {
        long number = 0;
        var wholeDigits = AppendDigits(text, ref position, int.MaxValue, ref number);
        if (wholeDigits is 0 or > NumberText.MaxPlainDigits)
        {
            units = Series.Missing;
            return wholeDigits == 0;
        }

        var decimals = 0;
        if (text[position] == mark)
        {
            position++;
            decimals = AppendDigits(text, ref position, unitsPerLastDecimal.Length - 1, ref number);

            // Of any further decimals, the first decides the rounding.
            if (text[position] is >= (byte)'5' and <= (byte)'9')
                number++;

            while (IsDigit(text[position]))
                position++;
        }

        units = number * unitsPerLastDecimal[decimals];
        return units <= maxUnits;
    }

    /// <summary>Moves past some digits, appends them to a number, and returns how many it took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AppendDigits(ReadOnlySpan<byte> text, ref int position, int maxDigits, ref long number)
    {
        var count = 0;
        while (IsDigit(text[position]) && count < maxDigits)
        {
            number = 10 * number + (text[position] - '0');
            position++;
            count++;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsDigit(byte character) => char.IsAsciiDigit((char)character);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AfterLineBreak(ReadOnlySpan<byte> text, int position) =>
        text[position..] switch
        {
            [(byte)'\n', ..] => position + 1,
            [(byte)'\r', (byte)'\n', ..] => position + 2,
            _ => NotPlain,
        };
}
