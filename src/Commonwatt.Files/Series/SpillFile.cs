using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Commonwatt.Files;

/// <summary>
/// Keeps what a large table has beyond its first megabytes in a private temporary file, which is gone once nothing
/// refers to it. Several threads may use it at once.
/// </summary>
/// <param name="keptBytes">How much stays in memory. A table of no more than that never makes a file.</param>
internal sealed class SpillFile(long keptBytes = 16 * SpillFile.Megabyte)
{
    private const long Megabyte = 1 << 20;

    private readonly Lazy<SafeFileHandle> file = new(CreateFile);
    private long bytesOffered;
    private long fileLength;

    /// <summary>Keeps about a year's totals in memory.</summary>
    public static Spill ForResults() => new SpillFile(keptBytes: 3 * Megabyte).Spill;

    /// <summary>Stores a chunk and returns the way to get it back, or null if it is to stay in memory.</summary>
    public SpilledChunk? Spill(ReadOnlySpan<long> cells)
    {
        if (Interlocked.Add(ref bytesOffered, (long)cells.Length * sizeof(long)) <= keptBytes)
            return null;

        var narrowed = ArrayPool<int>.Shared.Rent(cells.Length);
        try
        {
            return Store(cells, narrowed.AsSpan(0, cells.Length));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // With no room for temporary files, memory will have to do.
            return null;
        }
        finally
        {
            ArrayPool<int>.Shared.Return(narrowed);
        }
    }

    /// <summary>A file that is deleted while open lasts until it is closed, and so does not outlive a crash.</summary>
    private static SafeFileHandle CreateFile()
    {
        var path = Path.GetTempFileName();
        var handle = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        return handle;
    }

    /// <summary>Households' readings fit in 32 bits, so most chunks are stored in half their bytes.</summary>
    private SpilledChunk Store(ReadOnlySpan<long> cells, Span<int> narrowed)
    {
        var (min, max) = Narrow(cells, narrowed);
        var isNarrow = min >= int.MinValue && max <= int.MaxValue;
        var bytes = isNarrow ? MemoryMarshal.AsBytes(narrowed) : MemoryMarshal.AsBytes(cells);

        var offset = Interlocked.Add(ref fileLength, bytes.Length) - bytes.Length;
        RandomAccess.Write(file.Value, bytes, offset);

        if (isNarrow)
            return new SpilledChunk(min, max, copy => FetchNarrow(offset, copy));

        return new SpilledChunk(min, max, copy => ReadBack(offset, MemoryMarshal.AsBytes(copy)));
    }

    /// <summary>Copies the lower 32 bits of each cell, and finds in the same pass whether that lost anything.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (long Min, long Max) Narrow(ReadOnlySpan<long> cells, Span<int> narrowed)
    {
        var wideVectors = MemoryMarshal.Cast<long, Vector<long>>(cells);
        var narrowVectors = MemoryMarshal.Cast<int, Vector<int>>(narrowed);
        var lows = new Vector<long>(cells[0]);
        var highs = lows;
        for (var i = 0; i < narrowVectors.Length; i++)
        {
            var first = wideVectors[2 * i];
            var second = wideVectors[2 * i + 1];
            narrowVectors[i] = Vector.Narrow(first, second);
            lows = Vector.Min(lows, Vector.Min(first, second));
            highs = Vector.Max(highs, Vector.Max(first, second));
        }

        var min = cells[0];
        var max = cells[0];
        for (var lane = 0; lane < Vector<long>.Count; lane++)
        {
            min = Math.Min(min, lows[lane]);
            max = Math.Max(max, highs[lane]);
        }

        // These last cells do not fill a vector.
        for (var i = narrowVectors.Length * Vector<int>.Count; i < cells.Length; i++)
        {
            narrowed[i] = (int)cells[i];
            min = Math.Min(min, cells[i]);
            max = Math.Max(max, cells[i]);
        }

        return (min, max);
    }

    /// <summary>
    /// The narrow cells are read into the back half of the copy, and widened from its front. The writing never
    /// overtakes the reading, so no other buffer is needed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FetchNarrow(long offset, Span<long> copy)
    {
        var narrowed = MemoryMarshal.Cast<long, int>(copy)[copy.Length..];
        ReadBack(offset, MemoryMarshal.AsBytes(narrowed));

        var wideVectors = MemoryMarshal.Cast<long, Vector<long>>(copy);
        var narrowVectors = MemoryMarshal.Cast<int, Vector<int>>(narrowed);
        for (var i = 0; i < narrowVectors.Length; i++)
            Vector.Widen(narrowVectors[i], out wideVectors[2 * i], out wideVectors[2 * i + 1]);

        for (var i = narrowVectors.Length * Vector<int>.Count; i < copy.Length; i++)
            copy[i] = narrowed[i];
    }

    private void ReadBack(long offset, Span<byte> bytes)
    {
        if (RandomAccess.Read(file.Value, bytes, offset) != bytes.Length)
            throw new IOException("A temporary file cannot be read back.");
    }
}
