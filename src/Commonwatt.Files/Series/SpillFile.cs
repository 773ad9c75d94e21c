using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Commonwatt.Files;

/// <summary>Keeps what a large table has beyond its first 16 MB in a private temporary file, which is gone once nothing refers to it.</summary>
internal sealed class SpillFile(long keptBytes = 16 << 20)
{
    private readonly Lazy<SafeFileHandle> file = new(Open);
    private long offered,
        length;

    /// <summary>Keeps about a year's totals in memory.</summary>
    public static Spill ForResults() => new SpillFile(keptBytes: 3 << 20).Spill;

    public SpilledBlock? Spill(ReadOnlySpan<long> cells)
    {
        if (Interlocked.Add(ref offered, 8L * cells.Length) <= keptBytes)
            return null;

        // Households' readings fit in half the bytes.
        var halves = ArrayPool<int>.Shared.Rent(cells.Length);
        try
        {
            var (min, max) = Narrow(cells, halves);
            var isNarrow = min >= int.MinValue && max <= int.MaxValue;
            var bytes = isNarrow ? MemoryMarshal.AsBytes(halves.AsSpan(0, cells.Length)) : MemoryMarshal.AsBytes(cells);
            var offset = Interlocked.Add(ref length, bytes.Length) - bytes.Length;
            RandomAccess.Write(file.Value, bytes, offset);
            return new SpilledBlock(min, max, copy => Fetch(offset, isNarrow, copy));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // With no room for temporary files, memory will have to do.
            return null;
        }
        finally
        {
            ArrayPool<int>.Shared.Return(halves);
        }
    }

    private static SafeFileHandle Open()
    {
        var path = Path.GetTempFileName();
        var handle = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        return handle;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (long Min, long Max) Narrow(ReadOnlySpan<long> cells, Span<int> halves)
    {
        var wide = MemoryMarshal.Cast<long, Vector<long>>(cells);
        var narrow = MemoryMarshal.Cast<int, Vector<int>>(halves)[..(wide.Length / 2)];
        var (lows, highs, min, max) = (new Vector<long>(cells[0]), new Vector<long>(cells[0]), cells[0], cells[0]);
        for (var i = 0; i < narrow.Length; i++)
        {
            var (a, b) = (wide[2 * i], wide[2 * i + 1]);
            (narrow[i], lows, highs) = (
                Vector.Narrow(a, b),
                Vector.Min(lows, Vector.Min(a, b)),
                Vector.Max(highs, Vector.Max(a, b))
            );
        }

        for (var i = narrow.Length * Vector<int>.Count; i < cells.Length; i++)
            (halves[i], min, max) = ((int)cells[i], Math.Min(min, cells[i]), Math.Max(max, cells[i]));
        for (var lane = 0; lane < Vector<long>.Count; lane++)
            (min, max) = (Math.Min(min, lows[lane]), Math.Max(max, highs[lane]));
        return (min, max);
    }

    /// <summary>Halves are read into the back of the copy, and widened from the front, which never overtakes them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fetch(long offset, bool isNarrow, Span<long> copy)
    {
        var halves = MemoryMarshal.Cast<long, int>(copy)[(isNarrow ? copy.Length : 0)..];
        if (RandomAccess.Read(file.Value, MemoryMarshal.AsBytes(halves), offset) != 4 * halves.Length)
            throw new IOException("A temporary file cannot be read back.");
        if (!isNarrow)
            return;
        var wide = MemoryMarshal.Cast<long, Vector<long>>(copy);
        var narrow = MemoryMarshal.Cast<int, Vector<int>>(halves);
        for (var i = 0; i < narrow.Length; i++)
            Vector.Widen(narrow[i], out wide[2 * i], out wide[2 * i + 1]);
        for (var i = narrow.Length * Vector<int>.Count; i < copy.Length; i++)
            copy[i] = halves[i];
    }
}
