using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Commonwatt;

/// <summary>Energy per interval, with a column for each member, plant or meter that has any.</summary>
public sealed class Readings
{
    /// <summary>Stands for the column of an id that has none.</summary>
    internal const int NoColumn = -1;

    private readonly IntervalRows rows;

    /// <param name="ids">Whose each column is.</param>
    /// <param name="rows">Millionths of a kWh.</param>
    internal Readings(IReadOnlyList<string> ids, IntervalRows rows)
    {
        Ids = ids;
        this.rows = rows;
    }

    /// <summary>No columns at all. It suits a timeline of any length.</summary>
    internal static Readings None { get; } = new([], new IntervalRows(width: 0));

    /// <summary>Stands for a forecast that was not made.</summary>
    internal static Energy Unknown => new(-1);

    internal IReadOnlyList<string> Ids { get; }

    /// <summary>The number of intervals.</summary>
    internal int Count => rows.Count;

    /// <summary>An interval's energy in every column. It holds until the same thread reads another interval.</summary>
    internal ReadOnlySpan<Energy> this[int interval] =>
        Ids.Count == 0 ? [] : MemoryMarshal.Cast<long, Energy>(rows.Read(interval));

    /// <summary>Creates readings from columns of equal length.</summary>
    /// <param name="columns">
    /// The id of a member, plant or meter, and its kWh in each interval: 0 to 1,000,000, kept to six places.
    /// </param>
    /// <exception cref="ArgumentException">A value is out of range, or the columns differ in length.</exception>
    public static Readings FromKwh(params IReadOnlyList<(string Id, IReadOnlyList<decimal> Kwh)> columns)
    {
        var intervals = columns.Count == 0 ? 0 : columns[0].Kwh.Count;
        var rows = new IntervalRows(columns.Count, intervals);

        for (var column = 0; column < columns.Count; column++)
        {
            var (id, values) = columns[column];
            if (values.Count != intervals)
            {
                var problem = $"\"{id}\" has {values.Count} readings, but \"{columns[0].Id}\" has {intervals}.";
                throw new ArgumentException(problem, nameof(columns));
            }

            for (var interval = 0; interval < intervals; interval++)
            {
                var kwh = Limits.Within(values[interval], 0, Limits.Kwh, nameof(columns));
                rows[interval][column] = Energy.FromKwh(kwh).Micro;
            }
        }

        return new Readings([.. columns.Select(column => column.Id)], rows);
    }

    /// <summary>Changes a reading. Only the reader that makes the readings may, before anything is settled.</summary>
    internal void Set(int interval, int column, Energy energy) => rows[interval][column] = energy.Micro;

    /// <summary>Sets the readings in some gaps to <see cref="Unknown"/>.</summary>
    internal void MarkUnknown(IReadOnlyList<Gap> gaps)
    {
        var columns = ColumnsOf(gaps.Select(gap => gap.Id));
        foreach (var (gap, column) in gaps.Zip(columns))
        {
            for (var interval = gap.Period.First; interval < gap.Period.End; interval++)
                Set(interval, column, Unknown);
        }
    }

    /// <summary>The column of each id, or <see cref="NoColumn"/>.</summary>
    internal int[] ColumnsOf(IEnumerable<string> ids)
    {
        var columnOf = Ids.Index().ToDictionary(column => column.Item, column => column.Index);
        return [.. ids.Select(id => columnOf.GetValueOrDefault(id, NoColumn))];
    }

    /// <summary>Copies the given columns of an interval, with zero for <see cref="NoColumn"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Gather(int interval, ReadOnlySpan<int> columns, Span<Energy> destination)
    {
        var row = this[interval];
        for (var i = 0; i < columns.Length; i++)
            destination[i] = columns[i] == NoColumn ? Energy.Zero : row[columns[i]];
    }
}
