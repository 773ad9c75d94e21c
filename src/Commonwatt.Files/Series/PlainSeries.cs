using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NodaTime;

namespace Commonwatt.Files;

/// <summary>
/// The short cut for a text table with a time and then nothing but plain numbers on every line. It parses the bytes on all
/// threads, and gives up at the first thing that is out of the ordinary, which is then for <see cref="Table"/> to read or report.
/// </summary>
internal sealed class PlainSeries
{
    private const int BytesPerRead = 1 << 16,
        MaxBytesPerCell = 64;
    private readonly Lock gate = new();
    private readonly Dictionary<int, Stamp[]> waiting = [];
    private readonly Slots slots = [];
    private readonly FileStream stream;
    private readonly IntervalRows rows;
    private readonly (int Width, byte Separator, byte Mark, DateOrder? Order, Quantity Quantity) format;
    private readonly long[] scales;
    private readonly ArrayBufferWriter<byte> rest = new();
    private int blocks;
    private volatile bool failed;

    private PlainSeries(FileStream stream, int width, char separator, char mark, DateOrder? order, Quantity quantity) =>
        (this.stream, rows, format, scales) = (
            stream,
            new IntervalRows(width, new SpillFile().Spill),
            (width, (byte)separator, (byte)mark, order, quantity),
            [.. Enumerable.Range(0, quantity.Places + 1).Select(places => (long)Math.Pow(10, quantity.Places - places))]
        );

    /// <summary>The starts and the values of the lines from the second, or null.</summary>
    public static (Slots Slots, IntervalRows Values)? TryRead(
        InputFile file,
        DateTimeZone zone,
        Quantity quantity,
        CancellationToken cancellation
    )
    {
        using var table = Table.Open(file with { Findings = new Findings() }, "start");
        if (
            table.Header.Length is < 2 or > Limits.Members
            || table.Separator == default
            || table.HeaderPlace.Line != 1
            || !table.NextRow()
            || table.Place.Line != 2
            || table.Time(0) is null
        )
        {
            return null;
        }

        // The first row settles how dates and decimals are written, just as it does for the rest of a table.
        table.FixedPointNumber(
            [.. Enumerable.Range(1, table.Header.Length - 1)],
            quantity,
            0,
            new long[table.Header.Length]
        );
        var mark = (table.Mark ?? file.Options.DecimalMark, table.Separator) switch
        {
            (DecimalMark.Point, _) or (null, ',') => '.',
            (DecimalMark.Comma, not ',') or (null, ';') => ',',
            _ => '\0',
        };
        if (mark == default)
            return null;
        using var stream = file.Open();
        var reader = new PlainSeries(
            stream,
            table.Header.Length - 1,
            table.Separator,
            mark,
            table.OrderOf(0),
            quantity
        );
        var header = new byte[BytesPerRead];
        if (
            reader.NextLines(ref header, 1).Length is var length
            && header.AsSpan(0, length).TrimEnd("\r\n"u8).Contains((byte)'\r')
        )
        {
            return null;
        }

        reader.blocks = 0;
        var clock = new LocalClock(zone);
        Work.Do([
            .. Enumerable.Repeat(
                () => reader.ReadBlocks(clock, file.Name, cancellation),
                stream.Length > 1 << 18 ? Work.Threads : 1
            ),
        ]);
        return reader.failed || reader.rows.Count > Limits.Intervals ? null : (reader.slots, reader.rows);
    }

    private void ReadBlocks(LocalClock clock, string name, CancellationToken cancellation)
    {
        var (text, cells) = (new byte[BytesPerRead], new long[rows.RowsPerBlock * format.Width]);
        while (!failed && NextLines(ref text, rows.RowsPerBlock) is (var block, [_, ..] times, var length))
        {
            cancellation.ThrowIfCancellationRequested();
            if (!Parse(text.AsSpan(0, length), times, cells))
            {
                failed = true;
                return;
            }

            rows.PutBlock(block, cells, times.Length);
            lock (waiting)
            {
                // A local time may depend on those before it, so the clock takes the blocks in order.
                waiting[block] = times;
                while (!failed && waiting.Remove(slots.Count / rows.RowsPerBlock, out times))
                {
                    foreach (var stamp in times)
                    {
                        if (clock.Resolve(stamp) is { } second)
                            slots.Add(new Slot(second, second, slots.Count, new Place(name, slots.Count + 2)));
                        else
                            failed = true;
                    }
                }
            }
        }
    }

    /// <summary>Reads up to so many whole lines, each of which ends on a line feed. Empty lines at the file's end do not count.</summary>
    private (int Block, Stamp[] Times, int Length) NextLines(ref byte[] text, int most)
    {
        lock (gate)
        {
            var (filled, end, lines) = (rest.WrittenCount, 0, 0);
            Array.Resize(ref text, Math.Max(text.Length, filled));
            rest.WrittenSpan.CopyTo(text);
            while (lines < most && !failed)
            {
                if (
                    text.AsSpan(end..filled).IndexOf((byte)'\n') is >= 0 and var found
                    && (
                        found > 1
                        || stream.Position < stream.Length
                        || text.AsSpan(end..filled).ContainsAnyExcept("\r\n"u8)
                    )
                )
                {
                    (end, lines) = (end + found + 1, lines + 1);
                    continue;
                }

                if (filled + BytesPerRead > text.Length)
                    Array.Resize(ref text, 2 * (filled + BytesPerRead));
                var read = stream.Read(text, filled, BytesPerRead);
                if (read == 0 && !text.AsSpan(end..filled).ContainsAnyExcept("\r\n"u8))
                    break;
                if (read == 0)
                    text[filled++] = (byte)'\n';
                filled += read;
                failed |= filled - end > (format.Width + 2L) * MaxBytesPerCell + 2 * BytesPerRead;
            }

            rest.ResetWrittenCount();
            rest.Write(text.AsSpan(end..filled));
            failed |= rows.Count > Limits.Intervals || (long)rows.Count * format.Width > Limits.Readings;
            return (blocks++, new Stamp[lines], end);
        }
    }

    private bool Parse(ReadOnlySpan<byte> text, Stamp[] times, Span<long> cells)
    {
        Span<char> time = stackalloc char[64];
        for (var line = 0; line < times.Length; line++)
        {
            var length = text.IndexOfAny(format.Separator, (byte)'\n');
            if (
                text[length] == '\n'
                || System.Text.Ascii.ToUtf16(text[..length], time, out _) != OperationStatus.Done
                || text[..length].IndexOfAny("\"\r"u8) >= 0
            )
            {
                return false;
            }

            var written = TimeText.Parse(time[..length]);
            var stamp =
                written.Order is null && !written.IsAmbiguous ? written.DayFirst
                : format.Order is { } order ? written.With(order)
                : null;
            if (
                stamp is null
                || (length = Numbers(text, length + 1, cells.Slice(line * format.Width, format.Width))) < 0
            )
            {
                return false;
            }

            times[line] = stamp.Value;
            text = text[length..];
        }

        return true;
    }

    /// <summary>Reads the numbers of a line, and returns where the next line starts, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Numbers(ReadOnlySpan<byte> text, int at, Span<long> values)
    {
        var (separator, mark, max, scale) = (format.Separator, format.Mark, format.Quantity.MaxUnits, scales);

        // Most readings look like "0.123,". Such a cell is checked as one word, in which only the digits' values then remain.
        var (shape, perThousandth) = (0x30_30_30_00_30UL | (ulong)mark << 8 | (ulong)separator << 40, scale[3]);
        var usual = Vector256.IsHardwareAccelerated ? Thousandths(text[at..], values[..^1], shape, perThousandth) : 0;
        at += 6 * usual;
        for (var column = usual; column < values.Length; column++)
        {
            if (
                BinaryPrimitives.TryReadUInt64LittleEndian(text[at..], out var word)
                && (((word ^= shape) | (word + 0x06_06_06_00_06)) & 0xFF_F0_F0_F0_FF_F0) == 0
            )
            {
                values[column] =
                    perThousandth
                    * (1000 * (byte)word + 100 * (byte)(word >> 16) + 10 * (byte)(word >> 24) + (byte)(word >> 32));
                at += 6;
                continue;
            }

            var (first, value, places) = (at, 0L, 0);
            uint digit;
            for (; (digit = text[at] - (uint)'0') < 10; at++)
                value = 10 * value + digit;
            if ((uint)(at - first - 1) >= 9)
            {
                if (at > first)
                    return -1;
                values[column] = Series.Missing;
            }
            else
            {
                if (text[at] == mark)
                {
                    for (at++; (digit = text[at] - (uint)'0') < 10 && places < scale.Length - 1; at++, places++)
                        value = 10 * value + digit;
                    for (value += digit - 5 < 5 ? 1 : 0; text[at] - (uint)'0' < 10; )
                        at++;
                }

                if ((values[column] = value * scale[places]) > max)
                    return -1;
            }

            if (text[at] != separator)
            {
                return column < values.Length - 1 ? -1
                    : text[at..] is [(byte)'\n', ..] ? at + 1
                    : text[at..] is [(byte)'\r', (byte)'\n', ..] ? at + 2
                    : -1;
            }

            at++;
        }

        return -1;
    }

    /// <summary>Reads cells of the usual shape four at a time, until it meets another. Returns how many it read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Thousandths(ReadOnlySpan<byte> text, Span<long> values, ulong shape, long perThousandth)
    {
        // Each cell gets a lane of its own, whose last two bytes are cleared. Then each digit gets a quarter of the lane.
        var lanes = Vector256
            .Create(
                0xFF_FF_05_04_03_02_01_00,
                0xFF_FF_0B_0A_09_08_07_06,
                0xFF_FF_15_14_13_12_11_10,
                0xFF_FF_1B_1A_19_18_17_16
            )
            .AsByte();
        var digits = Vector256
            .Create(
                0xFF_04_FF_03_FF_02_FF_00,
                0xFF_0C_FF_0B_FF_0A_FF_08,
                0xFF_14_FF_13_FF_12_FF_10,
                0xFF_1C_FF_1B_FF_1A_FF_18
            )
            .AsByte();
        var count = 0;
        for (; count + 4 <= values.Length && text.Length >= 28; count += 4, text = text[24..])
        {
            var cells =
                Vector256.Shuffle(Vector256.Create(Vector128.Create(text), Vector128.Create(text[12..])), lanes)
                ^ Vector256.Create(shape).AsByte();
            if (Vector256.GreaterThanAny(cells, Vector256.Create(0x00_09_09_09_00_09).AsByte()))
                break;
            var sums = (
                Vector256.Shuffle(cells, digits).AsUInt16()
                * Vector256.Create(1000 | 100L << 16 | 10L << 32 | 1L << 48).AsUInt16()
            ).AsInt64();
            sums += sums >>> 32;
            (((sums + (sums >>> 16)) & Vector256.Create(0xFFFFL)) * perThousandth).CopyTo(values[count..]);
        }

        return count;
    }
}
