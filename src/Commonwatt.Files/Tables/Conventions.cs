namespace Commonwatt.Files;

/// <summary>Settles a table's decimal mark and date order by looking ahead, which it does only when a cell is ambiguous.</summary>
internal sealed class Conventions(Func<Sheet> reopen, int headerLine)
{
    /// <summary>The mark that the column proves, else the one that the rest of the table agrees on.</summary>
    public DecimalMark? MarkOf(int column)
    {
        var others = new HashSet<DecimalMark>();
        foreach (var row in Rows())
        {
            if (!row.IsNumber(column) && NumberText.Parse(row[column]).Mark is { } mark)
                return mark;
        }

        foreach (var row in Rows())
        {
            for (var other = 0; other < row.Count; other++)
            {
                if (
                    !row.IsNumber(other)
                    && row[other].ContainsAny('.', ',')
                    && NumberText.Parse(row[other]).Mark is { } mark
                )
                {
                    others.Add(mark);
                }
            }
        }

        return others.Count == 1 ? others.Single() : null;
    }

    /// <summary>The order that some date in the column proves, else the one in which a series has no day missing.</summary>
    public DateOrder? OrderOf(int column)
    {
        var (times, rows) = (new HashSet<(DateOnly DayFirst, DateOnly MonthFirst)>(), new HashSet<Stamp>());
        foreach (var row in Rows())
        {
            var time = TimeText.Parse(row[column]);
            if (time.Order is { } order)
                return order;
            if (time is { DayFirst: { } dayFirst, MonthFirst: { } monthFirst })
            {
                times.Add((dayFirst.Day, monthFirst.Day));
                rows.Add(dayFirst);
            }
        }

        // Dates that stand alone, such as the days on which members join, need not follow each other.
        var isSeries = times.Count > 1 && rows.Count > times.Count;
        return !isSeries ? null
            : FollowEachOther([.. times.Select(time => time.DayFirst)]) ? DateOrder.DayFirst
            : FollowEachOther([.. times.Select(time => time.MonthFirst)]) ? DateOrder.MonthFirst
            : null;
    }

    private static bool FollowEachOther(DateOnly[] days) => days.Max().DayNumber - days.Min().DayNumber < days.Length;

    private IEnumerable<Sheet> Rows()
    {
        using var sheet = reopen();
        while (sheet.Next())
        {
            if (sheet.Line > headerLine)
                yield return sheet;
        }
    }
}
