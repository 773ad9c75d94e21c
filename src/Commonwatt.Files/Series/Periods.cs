namespace Commonwatt.Files;

/// <summary>Joins neighbouring intervals into periods, so that a long gap is reported once.</summary>
internal static class Periods
{
    /// <summary>The unbroken stretches of a period in which something holds for every interval.</summary>
    public static IEnumerable<Period> Where(Period period, Func<int, bool> holds)
    {
        var first = period.First;
        for (var interval = period.First; interval < period.End; interval++)
        {
            if (holds(interval))
                continue;

            if (first < interval)
                yield return new Period(first, interval);

            first = interval + 1;
        }

        if (first < period.End)
            yield return new Period(first, period.End);
    }
}
