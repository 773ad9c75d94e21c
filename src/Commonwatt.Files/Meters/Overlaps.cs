namespace Commonwatt.Files;

/// <summary>Puts one register's readings in order, from any number of files. Equal values count once, and a measured one replaces an estimate.</summary>
internal static class Overlaps
{
    // Each reading may have been rounded to the watt-hour.
    private const long RoundingMicro = 1000;

    public static List<Reading> Resolve(IEnumerable<Reading> readings, Findings findings)
    {
        var sorted = readings
            .OrderBy(reading => (reading.Start, -reading.End, reading.IsMissing, reading.Estimated))
            .ToList();
        var kept = new List<Reading>(sorted.Count);
        for (int first = 0, end; first < sorted.Count; first = end)
        {
            var longest = sorted[first];
            for (end = first + 1; end < sorted.Count && sorted[end].Start < longest.End; )
                end++;
            if (end == first + 1)
                kept.Add(longest);
            else
                kept.AddRange(Settle(longest, sorted[(first + 1)..end], findings));
        }

        return kept;
    }

    /// <summary>Chooses between a reading and those that start within it.</summary>
    private static List<Reading> Settle(Reading whole, List<Reading> others, Findings findings)
    {
        var same = others.ToLookup(other => (other.Start, other.End) == (whole.Start, whole.End));
        if (
            same[true]
                .FirstOrDefault(other =>
                    !other.IsMissing && other.Value != whole.Value && other.Estimated == whole.Estimated
                ) is
            { End: not 0 } rival
        )
        {
            return Conflict(whole, rival, findings);
        }

        if (same[false].FirstOrDefault(other => other.End > whole.End) is { End: not 0 } straddler)
            return Conflict(whole, straddler, findings);

        var parts = Resolve(same[false], findings).FindAll(part => !part.IsMissing);
        if (whole.IsMissing || parts.Count == 0)
            return parts.Count == 0 ? [whole] : parts;
        var (excess, complete) = (
            parts.Sum(part => Math.Min(part.Value, long.MaxValue / Limits.Intervals)) - whole.Value,
            parts.Sum(part => part.End - part.Start) == whole.End - whole.Start
        );
        return complete
            && (
                Math.Abs(excess) <= RoundingMicro * parts.Count
                || (whole.Estimated && !parts.Exists(part => part.Estimated))
            )
                ? parts
            : (!complete && excess <= 0) || (!whole.Estimated && parts.Exists(part => part.Estimated)) ? [whole]
            : Conflict(whole, parts[0], findings);
    }

    private static List<Reading> Conflict(Reading one, Reading other, Findings findings)
    {
        findings.Error(
            other.Place,
            $"the reading from {IsoText.Of(DateTimeOffset.FromUnixTimeSeconds(other.Start))} disagrees with {one.Place}, which covers the same time "
                + $"({new Energy(Math.Max(0, other.Value))} against {new Energy(Math.Max(0, one.Value))}). Remove the outdated file or row."
        );
        return [one];
    }
}
