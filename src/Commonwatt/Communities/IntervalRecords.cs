using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Commonwatt;

/// <summary>A list with a record for each interval. With a spillFile it takes no memory as it grows, and is best read in order.</summary>
internal sealed class IntervalRecords<T>(Spill? spill = null) : IReadOnlyList<T>
    where T : unmanaged
{
    // Every record here holds a long, so its size is a whole number of cells.
    private readonly IntervalRows rows = new(Unsafe.SizeOf<T>() / sizeof(long), spill);

    public int Count => rows.Count;

    public int PerBlock => rows.RowsPerBlock;

    public T this[int index] => MemoryMarshal.Cast<long, T>(rows.Read(index))[0];

    public void Add(T record) => MemoryMarshal.Cast<long, T>(rows.Add())[0] = record;

    /// <inheritdoc cref="IntervalRows.PutBlock"/>
    public void PutBlock(int block, ReadOnlySpan<T> records, int count) =>
        rows.PutBlock(block, MemoryMarshal.Cast<T, long>(records), count);

    public IEnumerator<T> GetEnumerator()
    {
        for (var i = 0; i < Count; i++)
            yield return this[i];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
