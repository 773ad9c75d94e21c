namespace Commonwatt.Files;

internal enum GapRule
{
    Skip,
    Estimate,
    Refuse,
}

/// <summary>Estimates missing readings from like days.</summary>
internal static class GapFilling
{
    private const int LikeDays = 4,
        DaysSearched = 56;

    /// <summary>
    /// Gives each missing interval the mean of the same time on the four nearest like days with a reading: the same weekday
    /// where habits matter, else any. Returns those of the gaps that it could fill. No estimate draws on a blank.
    /// </summary>
    public static List<Gap> Fill(Readings readings, Timeline timeline, List<Gap> gaps, List<Gap> blanks, bool byWeekday)
    {
        var (filled, byMember, blank) = (
            new List<Gap>(),
            gaps.ToLookup(gap => gap.Member),
            blanks.ToLookup(gap => gap.Member)
        );
        foreach (var (own, column) in byMember.Zip(readings.ColumnsOf(byMember.Select(member => member.Key))))
        {
            var missing = new bool[timeline.Count];
            foreach (var gap in blank[own.Key])
                missing.AsSpan(gap.Period.First, gap.Period.Count).Fill(true);
            foreach (var gap in own)
            {
                var estimates = Enumerable
                    .Range(gap.Period.First, gap.Period.Count)
                    .Select(interval => (byWeekday ? Mean(interval, 7) : null) ?? Mean(interval, 1))
                    .TakeWhile(mean => mean is not null)
                    .ToList();
                if (estimates.Count < gap.Period.Count)
                    continue;
                foreach (var (i, mean) in estimates.Index())
                {
                    readings.Set(
                        gap.Period.First + i,
                        column,
                        new Energy(
                            Math.Max(readings[gap.Period.First + i][column].Micro, (long)Math.Round(mean!.Value))
                        )
                    );
                }

                filled.Add(gap);
            }

            double? Mean(int interval, int stride) =>
                Enumerable
                    .Range(1, DaysSearched / stride)
                    .SelectMany(n => (int[])[-n * stride, n * stride])
                    .Select(days => SameTime(interval, days))
                    .Where(like => like >= 0 && like < timeline.Count && !missing[like])
                    .Take(LikeDays)
                    .Average(like => (double?)readings[like][column].Micro);
        }

        return filled;

        int SameTime(int interval, int days)
        {
            var like = interval + days * Stamp.SecondsPerDay / timeline.StepSeconds;
            return like + (int)((timeline.StartOf(interval).Offset - timeline.StartOf(like).Offset) / timeline.Step);
        }
    }
}
