namespace Commonwatt.Files;

/// <summary>Puts a case's readings on its timeline, and treats their gaps as <c>data.gaps</c> says.</summary>
internal sealed class ReadingsPlacer
{
    private readonly Timeline timeline;
    private readonly GapRule rule;
    private readonly Findings findings;

    /// <summary>Each member's intervals from the day on which it joins to the day on which it leaves.</summary>
    private readonly Dictionary<string, Period> stayByMember = [];

    private readonly List<Gap> openGaps = [];
    private readonly List<Gap> estimates = [];

    private ReadingsPlacer(IReadOnlyList<Member> members, Timeline timeline, GapRule rule, Findings findings)
    {
        this.timeline = timeline;
        this.rule = rule;
        this.findings = findings;

        foreach (var member in members)
            stayByMember.Add(member.Id, timeline.Days(member.Joins, member.Leaves));
    }

    /// <summary>The community with its readings, and with a record of those that are missing or estimated.</summary>
    public static Community AddTo(Community community, CaseReadings readings, GapRule rule, Findings findings)
    {
        var placer = new ReadingsPlacer(community.Members, readings.Timeline, rule, findings);

        // People's habits follow the week, and the sun does not.
        var consumption = placer.PutOnTimeline(readings.Consumption, estimateByWeekday: true);
        var generation = placer.PutOnTimeline(readings.Generation, estimateByWeekday: false);

        return community with
        {
            Consumption = consumption,
            Generation = generation,
            Gaps = placer.openGaps,
            Estimates = placer.estimates,
        };
    }

    private Readings PutOnTimeline(List<Series> sources, bool estimateByWeekday)
    {
        var blanks = new List<Gap>();
        var readings = EnergyResampling.ToTimeline(sources, timeline, blanks, estimates, findings);
        if (blanks.Count == 0)
            return readings;

        // Nothing is missing before a member joins or after it leaves. But an estimate must not draw on those days
        // either, so it is given all the blanks.
        var gaps = blanks.ConvertAll(WithinStay).FindAll(gap => gap.Period.Count > 0);
        var filled =
            rule == GapRule.Estimate ? GapFilling.Fill(readings, timeline, gaps, blanks, estimateByWeekday) : [];
        var open = gaps.Except(filled).ToList();

        Report(filled, open, sources);
        estimates.AddRange(filled);
        openGaps.AddRange(open);
        return readings;
    }

    /// <summary>A plant is always there, so its blanks stay whole.</summary>
    private Gap WithinStay(Gap blank)
    {
        if (!stayByMember.TryGetValue(blank.Id, out var stay))
            return blank;

        return blank with
        {
            Period = blank.Period.Within(stay),
        };
    }

    private void Report(List<Gap> filled, List<Gap> open, List<Series> sources)
    {
        foreach (var problem in Describe(filled, sources))
            findings.Warn($"{problem} It is estimated from like days.");

        foreach (var problem in Describe(open, sources))
        {
            if (rule == GapRule.Refuse)
                findings.Error($"{problem} Add the readings, or set data.gaps to \"skip\" or \"estimate\".");
            else
                findings.Warn($"{problem} It counts as zero, and a member without a reading does not trade.");
        }
    }

    /// <summary>
    /// A sentence for each period and file, in the order of time. A missing row is a gap for every member, so they are
    /// named together.
    /// </summary>
    private IEnumerable<string> Describe(List<Gap> gaps, List<Series> sources)
    {
        var fileById = FirstFileOfEachId(sources);
        var sharedGaps = gaps.GroupBy(gap => new SharedGap(gap.Period, fileById[gap.Id]), gap => gap.Id);
        var inOrder = sharedGaps
            .OrderBy(ids => ids.Key.Period.First)
            .ThenBy(ids => ids.Key.Period.End)
            .ThenBy(ids => ids.Key.File, StringComparer.Ordinal);

        foreach (var ids in inOrder)
        {
            var (period, file) = ids.Key;
            yield return new Place(file).Say(
                $"there is no reading for {UserText.List(ids.Order(StringComparer.Ordinal))} "
                    + $"from {timeline.Label(period.First)} to {timeline.Label(period.End)}."
            );
        }
    }

    private static Dictionary<string, string> FirstFileOfEachId(List<Series> sources)
    {
        var fileById = new Dictionary<string, string>();
        foreach (var series in sources)
        {
            foreach (var id in series.Ids)
                fileById.TryAdd(id, series.Header.Source);
        }

        return fileById;
    }

    /// <summary>What the gaps that are reported together have in common.</summary>
    private sealed record SharedGap(Period Period, string File);
}
