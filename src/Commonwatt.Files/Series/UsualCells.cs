using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Commonwatt.Files;

/// <summary>
/// Reads cells of the shape that most readings have, <c>0.123,</c>: a digit, the decimal mark, three digits and the
/// separator. It checks and converts a whole cell at once, with no branch for each character.
/// </summary>
/// <remarks>
/// A cell's six bytes are taken as one number, with the first byte lowest, and are combined by exclusive or with those
/// of <c>0.000,</c>. That turns each digit into its value, and the mark and the separator into zero. So a cell has the
/// shape exactly if its four digits' bytes are then at most 9 and the other two are 0. Hexadecimal constants start with
/// the highest byte, so those in this file show a cell from right to left.
/// </remarks>
internal readonly struct UsualCells
{
    /// <summary>The bytes of one cell, with its separator.</summary>
    public const int Length = 6;

    private const int CellsPerVector = 4;

    private readonly ulong zeroCell;
    private readonly long unitsPerThousandth;

    public UsualCells(byte mark, byte separator, long unitsPerThousandth)
    {
        const ulong ZeroDigits = 0x00_30_30_30_00_30;

        zeroCell = ZeroDigits | ((ulong)mark << 8) | ((ulong)separator << 40);
        this.unitsPerThousandth = unitsPerThousandth;
    }

    /// <summary>Reads the cell that a text starts with, or returns false if that has another shape.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(ReadOnlySpan<byte> text, out long units)
    {
        // A byte is at most 9 if its upper half is clear, and stays clear when 6 is added.
        const ulong SixForEachDigit = 0x00_06_06_06_00_06;
        const ulong MustBeClear = 0xFF_F0_F0_F0_FF_F0;

        units = 0;
        if (!BinaryPrimitives.TryReadUInt64LittleEndian(text, out var bytes))
            return false;

        var cell = bytes ^ zeroCell;
        if (((cell | (cell + SixForEachDigit)) & MustBeClear) != 0)
            return false;

        var thousandths = 1000 * (byte)cell + 100 * (byte)(cell >> 16) + 10 * (byte)(cell >> 24) + (byte)(cell >> 32);
        units = thousandths * unitsPerThousandth;
        return true;
    }

    /// <summary>
    /// Reads cells four at a time, until it meets another shape, and returns how many it read. That is none on a
    /// processor without wide vectors.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadByFours(ReadOnlySpan<byte> text, Span<long> values) =>
        Vector256.IsHardwareAccelerated ? ReadByFours(text, values, zeroCell, unitsPerThousandth) : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ReadByFours(ReadOnlySpan<byte> text, Span<long> values, ulong zeroCell, long unitsPerThousandth)
    {
        // The second pair of cells is loaded as 16 bytes, though it has only 12.
        const int BytesLoaded = 2 * Length + 16;

        var zeroCells = Vector256.Create(zeroCell).AsByte();
        var largestBytes = Vector256.Create(0x00_09_09_09_00_09).AsByte();

        var count = 0;
        while (count + CellsPerVector <= values.Length && text.Length >= BytesLoaded)
        {
            var cells = OneCellToEachLane(text) ^ zeroCells;
            if (Vector256.GreaterThanAny(cells, largestBytes))
                break;

            var units = Thousandths(cells) * unitsPerThousandth;
            units.CopyTo(values[count..]);

            count += CellsPerVector;
            text = text[(CellsPerVector * Length)..];
        }

        return count;
    }

    /// <summary>Gives each of four cells a lane of eight bytes, whose last two are cleared.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> OneCellToEachLane(ReadOnlySpan<byte> text)
    {
        // A shuffle is quickest within each half of a vector, so each half is loaded with its own two cells.
        var pairs = Vector256.Create(Vector128.Create(text), Vector128.Create(text[(2 * Length)..]));

        // Each byte names the place that it is taken from, and FF clears it.
        return Vector256.Shuffle(
            pairs,
            Vector256
                .Create(
                    0xFF_FF_05_04_03_02_01_00,
                    0xFF_FF_0B_0A_09_08_07_06,
                    0xFF_FF_15_14_13_12_11_10,
                    0xFF_FF_1B_1A_19_18_17_16
                )
                .AsByte()
        );
    }

    /// <summary>The number in each lane, from the values of its four digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<long> Thousandths(Vector256<byte> cells)
    {
        const long PlaceValues = 1000 | (100L << 16) | (10L << 32) | (1L << 48);

        // Each digit gets a quarter of its lane, where it is multiplied by the value of its place.
        var digits = Vector256.Shuffle(
            cells,
            Vector256
                .Create(
                    0xFF_04_FF_03_FF_02_FF_00,
                    0xFF_0C_FF_0B_FF_0A_FF_08,
                    0xFF_14_FF_13_FF_12_FF_10,
                    0xFF_1C_FF_1B_FF_1A_FF_18
                )
                .AsByte()
        );
        var products = (digits.AsUInt16() * Vector256.Create(PlaceValues).AsUInt16()).AsInt64();

        // Folding a lane in half twice sums its quarters in the lowest. No sum passes 9999, so nothing carries.
        var foldedOnce = products + (products >>> 32);
        var foldedTwice = foldedOnce + (foldedOnce >>> 16);
        return foldedTwice & Vector256.Create(0xFFFFL);
    }
}
