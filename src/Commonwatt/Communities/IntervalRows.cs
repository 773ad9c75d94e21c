using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>Cells that are kept outside memory: their bounds, and how to get a copy.</summary>
internal sealed record SpilledBlock(long Min, long Max, Action<Span<long>> Fetch);

/// <summary>Takes cells to keep outside memory, or returns null if they should stay.</summary>
internal delegate SpilledBlock? Spill(ReadOnlySpan<long> cells);

/// <summary>
/// A growing matrix with a row per interval, so that one interval's values lie side by side. It is kept in blocks,
/// and thus never copied as it grows. With a spillFile, only the blocks in use are in memory.
/// </summary>
internal sealed class IntervalRows(int width, Spill? spill = null)
{
    private const int CellsPerBlock = 1 << 16,
        MaxRowsPerBlock = 256;
    private readonly List<(long[]? Cells, SpilledBlock? Away)> blocks = [];
    private ThreadLocal<(long[] Cells, SpilledBlock Of)>? borrowed;
    private long[]? spare;

    public IntervalRows(int width, int count)
        : this(width)
    {
        while (Count < count)
            Add();
    }

    public int Count { get; private set; }

    public int RowsPerBlock { get; } = Math.Clamp(CellsPerBlock / Math.Max(1, width), 1, MaxRowsPerBlock);

    /// <summary>A row to change, or to read in no particular order. Its block stays in memory until <see cref="DoneWith"/>.</summary>
    public Span<long> this[int row]
    {
        get
        {
            var (block, offset) = Math.DivRem(row, RowsPerBlock);
            if (blocks[block].Away is { } away)
            {
                blocks[block] = (NewBlock(), null);
                away.Fetch(blocks[block].Cells);
            }

            return blocks[block].Cells.AsSpan(offset * width, width);
        }
    }

    /// <summary>A row for a reader that goes through them in order. It holds until the same thread reads another.</summary>
    public ReadOnlySpan<long> Read(int row)
    {
        var (block, offset) = Math.DivRem(row, RowsPerBlock);
        var (cells, away) = blocks[block];
        if (away is not null)
        {
            (cells, var of) = LazyInitializer.EnsureInitialized(ref borrowed).Value;
            if (!ReferenceEquals(of, away))
            {
                away.Fetch(cells ??= new long[RowsPerBlock * width]);
                borrowed.Value = (cells, away);
            }
        }

        return cells.AsSpan(offset * width, width);
    }

    /// <summary>As <see cref="Read"/>, but empty unless the row has a value from one bound to another. It fetches no block that has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<long> ReadIfAnyWithin(int row, long min, long max)
    {
        var cells = blocks[row / RowsPerBlock].Away is { } away && (away.Max < min || away.Min > max) ? [] : Read(row);
        foreach (var cell in cells)
        {
            if (cell >= min && cell <= max)
                return cells;
        }

        return [];
    }

    /// <summary>Adds a row of zeros.</summary>
    public Span<long> Add()
    {
        if (Count > 0)
            DoneWith(Count - 1);
        if (Count == blocks.Count * RowsPerBlock)
            blocks.Add((NewBlock(), null));
        return this[Count++];
    }

    /// <summary>Says that work in order is done with a row, so that after a block's last it can be spilled.</summary>
    public void DoneWith(int row)
    {
        if (
            spill is not null
            && (row + 1) % RowsPerBlock == 0
            && blocks[row / RowsPerBlock].Cells is { } cells
            && spill(cells) is { } away
        )
        {
            (blocks[row / RowsPerBlock], spare) = ((null, away), cells);
        }
    }

    /// <summary>Takes a copy of a whole block, of which so many rows count. Threads may put blocks in any order.</summary>
    public void PutBlock(int block, ReadOnlySpan<long> cells, int rows)
    {
        var away = spill?.Invoke(cells);
        var copy = away is null ? cells.ToArray() : null;
        lock (blocks)
        {
            while (blocks.Count <= block)
                blocks.Add(default);
            (blocks[block], Count) = ((copy, away), Count + rows);
        }
    }

    private long[] NewBlock()
    {
        (var cells, spare) = (spare, null);
        cells.AsSpan().Clear();
        return cells ?? new long[RowsPerBlock * width];
    }
}
