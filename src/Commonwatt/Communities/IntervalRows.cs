using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>
/// A growing matrix of whole numbers with a row for each interval, so that one interval's values lie side by side.
/// </summary>
/// <remarks>
/// The rows are kept in blocks, and so are never copied as the matrix grows. If it has somewhere to spill, a block
/// that is done with leaves memory, and is fetched when it is next needed. Several threads may read at once.
/// </remarks>
/// <param name="width">The number of cells in a row.</param>
/// <param name="spill">Where finished blocks go. Without it, they all stay in memory.</param>
internal sealed class IntervalRows(int width, Spill? spill = null)
{
    private const int MaxCellsPerBlock = 1 << 16;
    private const int MaxRowsPerBlock = 256;

    private readonly List<Block> blocks = [];

    // For each reading thread, its copy of the spilled block that it read last.
    private ThreadLocal<Block>? readingCopies;

    // The array of the block that was spilled last, for the next block to use.
    private long[]? spareCells;

    /// <summary>A matrix of zeros, all in memory.</summary>
    public IntervalRows(int width, int count)
        : this(width)
    {
        while (Count < count)
            Add();
    }

    /// <summary>The number of rows.</summary>
    public int Count { get; private set; }

    public int RowsPerBlock { get; } = Math.Clamp(MaxCellsPerBlock / Math.Max(1, width), 1, MaxRowsPerBlock);

    /// <summary>
    /// A row to change, or to read in no particular order. Its block stays in memory until <see cref="DoneWith"/>.
    /// </summary>
    public Span<long> this[int row]
    {
        get
        {
            var (number, rowInBlock) = Math.DivRem(row, RowsPerBlock);
            if (blocks[number].Spilled is { } spilled)
            {
                var cells = EmptyCells();
                spilled.Fetch(cells);
                blocks[number] = new Block(cells, Spilled: null);
            }

            return blocks[number].Cells.AsSpan(rowInBlock * width, width);
        }
    }

    /// <summary>
    /// A row for a reader that goes through them in order. It holds until the same thread reads another.
    /// </summary>
    public ReadOnlySpan<long> Read(int row)
    {
        var (number, rowInBlock) = Math.DivRem(row, RowsPerBlock);
        var block = blocks[number];

        var cells = block.Spilled is null ? block.Cells : ReadingCopyOf(block.Spilled);
        return cells.AsSpan(rowInBlock * width, width);
    }

    /// <summary>
    /// As <see cref="Read"/>, but empty unless the row has a value within two bounds, both included. It fetches no
    /// block that cannot have one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<long> ReadIfAnyWithin(int row, long min, long max)
    {
        if (blocks[row / RowsPerBlock].Spilled is { } spilled && (spilled.Max < min || spilled.Min > max))
            return [];

        var cells = Read(row);
        foreach (var cell in cells)
        {
            if (cell >= min && cell <= max)
                return cells;
        }

        return [];
    }

    /// <summary>Adds a row of zeros, and returns it to be filled. The row before it is then done with.</summary>
    public Span<long> Add()
    {
        if (Count > 0)
            DoneWith(Count - 1);

        if (Count == blocks.Count * RowsPerBlock)
            blocks.Add(new Block(EmptyCells(), Spilled: null));

        Count++;
        return this[Count - 1];
    }

    /// <summary>Says that work in order has finished a row. After its last row, a block can be spilled.</summary>
    public void DoneWith(int row)
    {
        var (number, rowInBlock) = Math.DivRem(row, RowsPerBlock);
        if (spill is null || rowInBlock != RowsPerBlock - 1)
            return;

        if (blocks[number].Cells is { } cells && spill(cells) is { } spilled)
        {
            blocks[number] = new Block(Cells: null, spilled);
            spareCells = cells;
        }
    }

    /// <summary>
    /// Takes a copy of a whole block, in place of adding its rows. Threads may put blocks in any order.
    /// </summary>
    /// <param name="number">The block's place, counted from 0.</param>
    /// <param name="cells">The cells of <see cref="RowsPerBlock"/> rows.</param>
    /// <param name="usedRows">How many of those rows count. Only the last block may have fewer than all.</param>
    public void PutBlock(int number, ReadOnlySpan<long> cells, int usedRows)
    {
        var spilled = spill?.Invoke(cells);
        var block = new Block(spilled is null ? cells.ToArray() : null, spilled);

        lock (blocks)
        {
            while (blocks.Count <= number)
                blocks.Add(default);

            blocks[number] = block;
            Count += usedRows;
        }
    }

    private long[] ReadingCopyOf(SpilledBlock spilled)
    {
        var copies = LazyInitializer.EnsureInitialized(ref readingCopies);
        var latest = copies.Value;
        var cells = latest.Cells ?? new long[RowsPerBlock * width];

        if (!ReferenceEquals(latest.Spilled, spilled))
        {
            spilled.Fetch(cells);
            copies.Value = new Block(cells, spilled);
        }

        return cells;
    }

    private long[] EmptyCells()
    {
        if (spareCells is not { } cells)
            return new long[RowsPerBlock * width];

        spareCells = null;
        Array.Clear(cells);
        return cells;
    }

    /// <summary>Where a block's cells are: in memory, or spilled. A reading thread's copy has both.</summary>
    private readonly record struct Block(long[]? Cells, SpilledBlock? Spilled);
}
