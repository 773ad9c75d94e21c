namespace Commonwatt.Files;

/// <summary>Puts series on a timeline: energy is summed or split evenly, and prices are averaged or repeated.</summary>
internal static class EnergyResampling
{
    /// <summary>
    /// The readings of some series, where those with one id add up. What is missing is zero, and is added to the gaps:
    /// a hole within any of an id's series, or a time that none of them reaches.
    /// </summary>
    public static Readings ToTimeline(
        IReadOnlyList<Series> sources,
        Timeline timeline,
        List<Gap> gaps,
        List<Gap> estimates,
        Findings findings
    )
    {
        string[] ids = [.. sources.SelectMany(series => series.Ids)];
        var asItLies = sources is [{ IsDownload: false } only] && only.Is(timeline) ? only.Values : null;
        foreach (var series in asItLies is null ? sources : [])
            WarnOfMisfits(series, timeline, findings);
        if (
            asItLies is not null
            || (
                ids.Distinct().Count() == ids.Length
                && sources.All(series => series is { IsDownload: false, MissingIsZero: false } && series.Fits(timeline))
            )
        )
        {
            var values = asItLies ?? SideBySide(sources, ids.Length, timeline);
            gaps.AddRange(ClearMissing(values, ids));
            return new Readings(ids, values);
        }

        var owners = sources
            .SelectMany(series => series.Ids.Select((id, column) => (Id: id, Series: series, Column: column)))
            .GroupBy(source => source.Id)
            .ToList();
        var (rows, covered, reached, holes, estimated) = (
            new IntervalRows(owners.Count, timeline.Count),
            new int[timeline.Count],
            new int[timeline.Count],
            new bool[timeline.Count],
            new bool[timeline.Count]
        );
        foreach (var (target, owner) in owners.Index())
        {
            Array.Clear(reached);
            Array.Clear(holes);
            Array.Clear(estimated);
            foreach (var (_, series, column) in owner)
            {
                Array.Clear(covered);
                var span = new Slot(long.MaxValue, long.MinValue, 0, default);
                foreach (var slot in series.Slots)
                {
                    if (series.Values[slot.Row][column] is not (not Series.Missing and var micro))
                        continue;
                    var touched = Spread(new Energy(micro), slot, timeline, rows, target, covered);
                    span = span with { Start = Math.Min(span.Start, slot.Start), End = slot.End };
                    if (slot.Estimated)
                        estimated.AsSpan(touched.First, touched.Count).Fill(true);
                }

                var within = span.Start < span.End ? span.IntervalsOn(timeline) : default;
                for (var interval = within.First; interval < within.End; interval++)
                {
                    reached[interval] += covered[interval];
                    holes[interval] |= !series.MissingIsZero && covered[interval] < span.SecondsIn(timeline, interval);
                }
            }

            if (!owner.All(source => source.Series.MissingIsZero))
            {
                gaps.AddRange(
                    Periods
                        .Where(new Period(0, timeline.Count), interval =>
                            holes[interval] || reached[interval] < timeline.StepSeconds
                        )
                        .Select(period => new Gap(owner.Key, period))
                );
            }

            estimates.AddRange(
                Periods
                    .Where(new Period(0, timeline.Count), interval => estimated[interval])
                    .Select(period => new Gap(owner.Key, period))
            );
        }

        return new Readings([.. owners.Select(owner => owner.Key)], rows);
    }

    private static Period Spread(
        Energy energy,
        Slot slot,
        Timeline timeline,
        IntervalRows rows,
        int column,
        int[] covered
    )
    {
        var touched = slot.IntervalsOn(timeline);
        var split = new EnergySplit(energy, slot.Seconds);
        split.Take(Math.Clamp(timeline.FirstSecond - slot.Start, 0, slot.Seconds));
        for (var interval = touched.First; interval < touched.End; interval++)
        {
            var seconds = slot.SecondsIn(timeline, interval);
            rows[interval][column] += split.Take(seconds).Micro;
            covered[interval] += seconds;
        }

        return touched;
    }

    private static void WarnOfMisfits(Series series, Timeline timeline, Findings findings)
    {
        if (series.Slots.Find(slot => slot.IntervalsOn(timeline).Count > 1) is { } split)
        {
            findings.Warn(
                split.Place,
                $"{(series.IsIrregular ? "the register's rises" : $"readings of {DurationText.Of(split.Seconds)}")} are split evenly over steps of "
                    + $"{DurationText.Of(timeline.StepSeconds)}, which hides their peaks."
            );
        }

        if (series.Slots.Count(slot => slot.IntervalsOn(timeline).Count == 0) is > 0 and var outside)
        {
            findings.Warn(
                series.Header with
                {
                    Line = 0,
                },
                $"{outside} of its rows lie outside the period with consumption, "
                    + $"{timeline.Label(0)} to {timeline.Label(timeline.Count)}, and are left out."
            );
        }
    }

    /// <summary>Joins series that fit the timeline. It goes through them in time order, and so needs little memory.</summary>
    private static IntervalRows SideBySide(IReadOnlyList<Series> sources, int width, Timeline timeline)
    {
        var (rows, next) = (new IntervalRows(width, new SpillFile().Spill), new int[sources.Count]);
        while (rows.Count < timeline.Count)
        {
            var start = timeline.SecondOf(rows.Count);
            var rest = rows.Add();
            rest.Fill(Series.Missing);
            for (var i = 0; i < next.Length; rest = rest[sources[i++].Ids.Count..])
            {
                for (
                    var series = sources[i];
                    next[i] < series.Slots.Count && series.Slots[next[i]] is var slot && slot.Start <= start;
                    next[i]++
                )
                {
                    if (slot.Start == start)
                        series.Values.Read(slot.Row).CopyTo(rest);
                }
            }
        }

        return rows;
    }

    private static List<Gap> ClearMissing(IntervalRows values, string[] ids)
    {
        var (gaps, latest) = (new List<Gap>(), new Dictionary<int, int>());
        for (var interval = 0; interval < values.Count; interval++)
        {
            var row = values.ReadIfAnyWithin(interval, Series.Missing, Series.Missing).IsEmpty ? [] : values[interval];
            for (var column = 0; column < row.Length; column++)
            {
                if (row[column] != Series.Missing)
                    continue;
                row[column] = 0;
                if (latest.TryGetValue(column, out var i) && gaps[i].Period.End == interval)
                    gaps[i] = gaps[i] with { Period = gaps[i].Period with { End = interval + 1 } };
                else
                    gaps.Insert(latest[column] = gaps.Count, new Gap(ids[column], new Period(interval, interval + 1)));
            }

            values.DoneWith(interval);
        }

        return gaps;
    }
}
