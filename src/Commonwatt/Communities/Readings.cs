using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Commonwatt;

/// <summary>Energy per interval, with a column for each member or plant that has any.</summary>
public sealed class Readings
{
    /// <summary>Stands for the column of an id that has none.</summary>
    internal const int NoColumn = -1;

    private readonly IntervalRows rows;

    internal Readings(IReadOnlyList<string> ids, IntervalRows rows) => (Ids, this.rows) = (ids, rows);

    internal static Readings None { get; } = new([], new IntervalRows(0));

    /// <summary>Stands for a forecast that was not made.</summary>
    internal static Energy Unknown => new(-1);

    internal IReadOnlyList<string> Ids { get; }

    internal int Count => rows.Count;

    internal ReadOnlySpan<Energy> this[int interval] =>
        Ids.Count == 0 ? [] : MemoryMarshal.Cast<long, Energy>(rows.Read(interval));

    /// <summary>Creates readings from columns of equal length.</summary>
    /// <param name="columns">The id of a member or plant, and its kWh in each interval: 0 to 1,000,000, kept to six places.</param>
    /// <exception cref="ArgumentException">A value is out of range, or the columns differ in length.</exception>
    public static Readings FromKwh(params IReadOnlyList<(string Id, IReadOnlyList<decimal> Kwh)> columns)
    {
        var rows = new IntervalRows(columns.Count, columns.Count == 0 ? 0 : columns[0].Kwh.Count);
        foreach (var (column, (id, kwh)) in columns.Index())
        {
            if (kwh.Count != rows.Count)
            {
                throw new ArgumentException(
                    $"\"{id}\" has {kwh.Count} readings, but \"{columns[0].Id}\" has {rows.Count}.",
                    nameof(columns)
                );
            }

            for (var interval = 0; interval < kwh.Count; interval++)
            {
                rows[interval][column] = Energy
                    .FromKwh(Limits.Within(kwh[interval], 0, Limits.Kwh, nameof(columns)))
                    .Micro;
            }
        }

        return new Readings([.. columns.Select(column => column.Id)], rows);
    }

    internal void Set(int interval, int column, Energy energy) => rows[interval][column] = energy.Micro;

    internal void MarkUnknown(IReadOnlyList<Gap> gaps)
    {
        foreach (var (gap, column) in gaps.Zip(ColumnsOf(gaps.Select(gap => gap.Member))))
        {
            for (var interval = gap.Period.First; interval < gap.Period.End; interval++)
                Set(interval, column, Unknown);
        }
    }

    /// <summary>The column of each id, or -1 where it has none.</summary>
    internal int[] ColumnsOf(IEnumerable<string> ids)
    {
        var columns = Ids.Index().ToDictionary(column => column.Item, column => column.Index);
        return [.. ids.Select(id => columns.GetValueOrDefault(id, -1))];
    }

    /// <summary>Copies the given columns of an interval, with zero for -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Gather(int interval, ReadOnlySpan<int> columns, Span<Energy> destination)
    {
        var row = this[interval];
        for (var i = 0; i < columns.Length; i++)
            destination[i] = columns[i] < 0 ? Energy.Zero : row[columns[i]];
    }
}
