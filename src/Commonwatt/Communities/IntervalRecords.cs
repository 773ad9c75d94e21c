using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Commonwatt;

/// <summary>
/// A list with a record for each interval. It keeps the records' bytes as <see cref="IntervalRows"/>, so with somewhere
/// to spill it takes no more memory as it grows. It is best read in order.
/// </summary>
/// <typeparam name="T">A struct that holds a long, which makes its size a whole number of cells.</typeparam>
internal sealed class IntervalRecords<T>(Spill? spill = null) : IReadOnlyList<T>
    where T : unmanaged
{
    private readonly IntervalRows rows = new(Unsafe.SizeOf<T>() / sizeof(long), spill);

    public int Count => rows.Count;

    /// <summary>The number of records that <see cref="PutChunk"/> takes at once.</summary>
    public int PerChunk => rows.RowsPerChunk;

    public T this[int index] => MemoryMarshal.Cast<long, T>(rows.Read(index))[0];

    public void Add(T record) => MemoryMarshal.Cast<long, T>(rows.Add())[0] = record;

    /// <summary>Takes a whole chunk of records, as <see cref="IntervalRows.PutChunk"/> does.</summary>
    public void PutChunk(int number, ReadOnlySpan<T> records, int usedRecords) =>
        rows.PutChunk(number, MemoryMarshal.Cast<T, long>(records), usedRecords);

    public IEnumerator<T> GetEnumerator()
    {
        for (var index = 0; index < Count; index++)
            yield return this[index];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
