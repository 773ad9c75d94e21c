namespace Commonwatt.Files;

/// <summary>Puts series of energy on a timeline: finer readings are summed, and coarser ones split evenly.</summary>
internal static class EnergyResampling
{
    /// <summary>The readings of some series, where those with one id add up. What is missing is zero.</summary>
    /// <param name="sources">The series. Their values may become part of the result, so they are used up.</param>
    /// <param name="timeline">The timeline to put them on.</param>
    /// <param name="gaps">Gets what is missing: a hole in any of an id's series, or a time none reaches.</param>
    /// <param name="estimates">Gets the periods whose readings their file marks as estimates.</param>
    /// <param name="findings">Gets warnings of readings that are split or left out.</param>
    public static Readings ToTimeline(
        IReadOnlyList<Series> sources,
        Timeline timeline,
        List<Gap> gaps,
        List<Gap> estimates,
        Findings findings
    )
    {
        // There are three ways, from the cheapest to the most general. A large case usually takes the first.
        string[] ids = [.. sources.SelectMany(series => series.Ids)];
        if (sources is [{ IsDownload: false } table] && table.HasRowsOf(timeline))
            return WithMissingAsGaps(ids, table.Values, gaps);

        foreach (var series in sources)
        {
            WarnOfSplitReadings(series, timeline, findings);
            WarnOfRowsOutside(series, timeline, findings);
        }

        var idsAreDistinct = ids.Distinct().Count() == ids.Length;
        if (idsAreDistinct && sources.All(series => CanBeCopied(series, timeline)))
            return WithMissingAsGaps(ids, SideBySide(sources, ids.Length, timeline), gaps);

        return SummedById(sources, timeline, gaps, estimates);
    }

    private static bool CanBeCopied(Series series, Timeline timeline) =>
        !series.IsDownload && !series.MissingIsZero && series.HasStepOf(timeline);

    private static void WarnOfSplitReadings(Series series, Timeline timeline, Findings findings)
    {
        if (series.Slots.Find(slot => slot.IntervalsOn(timeline).Count > 1) is not { } split)
            return;

        var what = series.IsIrregular ? "the register's rises" : $"readings of {DurationText.Of(split.Seconds)}";
        findings.Warn(
            split.Place,
            $"{what} are split evenly over steps of {DurationText.Of(timeline.StepSeconds)}, which hides their peaks."
        );
    }

    private static void WarnOfRowsOutside(Series series, Timeline timeline, Findings findings)
    {
        var outside = series.Slots.Count(slot => slot.IntervalsOn(timeline).Count == 0);
        if (outside == 0)
            return;

        findings.Warn(
            series.WholeFile,
            $"{outside} of its rows lie outside the period with consumption, "
                + $"{timeline.Label(0)} to {timeline.Label(timeline.Count)}, and are left out."
        );
    }

    /// <summary>
    /// Turns each missing value into a zero, and adds each column's unbroken runs of them to the gaps.
    /// </summary>
    private static Readings WithMissingAsGaps(string[] ids, IntervalRows values, List<Gap> gaps)
    {
        // For each column that has had a gap, the place of its latest in the list.
        var latestGaps = new Dictionary<int, int>();

        for (var interval = 0; interval < values.Count; interval++)
        {
            // Only a row that has to change is brought back into memory.
            var hasMissing = !values.ReadIfAnyWithin(interval, Series.Missing, Series.Missing).IsEmpty;
            var row = hasMissing ? values[interval] : [];
            for (var column = 0; column < row.Length; column++)
            {
                if (row[column] != Series.Missing)
                    continue;

                row[column] = 0;
                NoteMissing(column, interval);
            }

            values.DoneWith(interval);
        }

        return new Readings(ids, values);

        void NoteMissing(int column, int interval)
        {
            if (latestGaps.TryGetValue(column, out var latest) && gaps[latest].Period.End == interval)
            {
                gaps[latest] = new Gap(ids[column], new Period(gaps[latest].Period.First, interval + 1));
                return;
            }

            latestGaps[column] = gaps.Count;
            gaps.Add(new Gap(ids[column], new Period(interval, interval + 1)));
        }
    }

    /// <summary>
    /// Joins series that have the timeline's step. It goes through them in time order, and so needs little memory.
    /// </summary>
    private static IntervalRows SideBySide(IReadOnlyList<Series> sources, int width, Timeline timeline)
    {
        var rows = new IntervalRows(width, new SpillFile().Spill);
        var nextSlots = new int[sources.Count];

        for (var interval = 0; interval < timeline.Count; interval++)
        {
            var start = timeline.SecondOf(interval);
            var row = rows.Add();
            row.Fill(Series.Missing);

            var firstColumn = 0;
            for (var i = 0; i < sources.Count; i++)
            {
                CopyRowAt(start, sources[i], ref nextSlots[i], row[firstColumn..]);
                firstColumn += sources[i].Ids.Count;
            }
        }

        return rows;
    }

    /// <summary>Moves on through a series up to a time, and copies the row that starts then, if there is one.</summary>
    private static void CopyRowAt(long start, Series series, ref int nextSlot, Span<long> target)
    {
        while (nextSlot < series.Slots.Count)
        {
            var slot = series.Slots[nextSlot];
            if (slot.Start > start)
                return;

            if (slot.Start == start)
                series.Values.Read(slot.Row).CopyTo(target);

            nextSlot++;
        }
    }

    private static Readings SummedById(
        IReadOnlyList<Series> sources,
        Timeline timeline,
        List<Gap> gaps,
        List<Gap> estimates
    )
    {
        var all = sources.SelectMany(ColumnsOf).ToList();
        var targets = all.Select(source => source.Target)
            .Distinct()
            .Index()
            .ToDictionary(id => id.Item, id => id.Index);
        var rows = new IntervalRows(targets.Count, timeline.Count);
        var sum = new EnergySum(timeline, rows);

        foreach (var columns in all.GroupBy(source => source.Id))
        {
            sum.StartId();
            foreach (var source in columns)
                sum.Add(source.Series, source.Column, targets[source.Target]);

            if (!columns.All(source => source.Series.MissingIsZero))
                gaps.AddRange(sum.MissingPeriods().Select(period => new Gap(columns.Key, period)));

            estimates.AddRange(sum.EstimatedPeriods().Select(period => new Gap(columns.Key, period)));
        }

        return new Readings([.. targets.Keys], rows);
    }

    private static IEnumerable<SourceColumn> ColumnsOf(Series series) =>
        series.Ids.Select((id, column) => new SourceColumn(id, series, column));

    /// <summary>One column of one series, and the id whose readings it holds.</summary>
    private sealed record SourceColumn(string Id, Series Series, int Column)
    {
        /// <summary>The name of the column that it is added to.</summary>
        public string Target => Series.OwnColumn ?? Id;
    }
}
