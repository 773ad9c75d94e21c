namespace Commonwatt.Files;

/// <summary>Spain's sharing coefficients (Real Decreto 244/2019, annex I): lines of <c>CUPS;coefficient</c> or <c>CUPS;hour;coefficient</c>.</summary>
internal static class CoefficientsFile
{
    private const int Hours = 8760,
        LeapHours = 8784,
        HoursBeforeLeapDay = 59 * 24;

    // A supply point's code has 20 characters, and may have two more for the frontier point.
    private const int CupsLength = 20;

    public static Plant Read(InputFile file, Plant plant, Roster roster, Timeline timeline)
    {
        using var table = Table.WithoutHeader(file, "CUPS", "hour or coefficient", "coefficient");
        static string Short(string cups) => cups[..Math.Min(cups.Length, CupsLength)].ToUpperInvariant();
        var index = roster
            .MemberIds.Order(StringComparer.Ordinal)
            .Index()
            .ToDictionary(member => member.Item, member => member.Index);
        var owners = roster
            .Owners.SelectMany(owner =>
                $"{owner.Id} {owner.Meters}".Split(' ').Append(owner.Id).Select(name => (Name: name, owner.Id))
            )
            .ToLookup(owner => Short(owner.Name), owner => owner.Id);
        var (byHour, seen) = (new SortedDictionary<int, decimal[]>(), new HashSet<(string, int)>());
        while (table.NextRow())
        {
            var (cups, hourly) = (table.Text(0) ?? "", !table[2].IsEmpty);
            if (cups.Equals("CUPS", StringComparison.OrdinalIgnoreCase))
                continue;
            var (hour, coefficient) = (
                hourly ? (int?)table.Number(1, 1, LeapHours) : 0,
                table.Number(hourly ? 2 : 1, 0, 1)
            );
            var member = owners[Short(cups)].FirstOrDefault(id => id == cups) ?? owners[Short(cups)].FirstOrDefault();
            if (cups == "" || member is null)
            {
                throw new InputException(
                    table.Place,
                    $"{UserText.Quote(cups)} is no member's id or meter. Add it to members.csv.{Spelling.Hint(cups, owners.Select(owner => owner.Key))}"
                );
            }

            if (hour is null || coefficient is null)
                continue;
            if (!seen.Add((cups, hour.Value)))
                table.Reject(0, "It already has a coefficient for that hour. Remove one of the lines.");
            byHour.TryAdd(hour.Value, new decimal[index.Count]);
            byHour[hour.Value][index[member]] += coefficient.Value;
        }

        file.Findings.ThrowIfErrors();
        var isFixed = byHour.Keys.SequenceEqual([0]);
        if (
            !isFixed
            && !(byHour.Count is Hours or LeapHours && byHour.Keys.First() == 1 && byHour.Keys.Last() == byHour.Count)
        )
        {
            throw new InputException(
                file.Place,
                $"the file has coefficients for {byHour.Count} hours. Give them for all of 1 to {Hours}, or once without an hour."
            );
        }

        foreach (var (hour, coefficients) in byHour.Where(hour => hour.Value.Sum() != 1))
        {
            file.Findings.Error(
                file.Place,
                FormattableString.Invariant(
                    $"the coefficients{(isFixed ? "" : $" of hour {hour}")} add up to {coefficients.Sum()}. They must add up to exactly 1."
                )
            );
        }

        if (isFixed)
            return plant with { Shares = index.ToDictionary(member => member.Key, member => byHour[0][member.Value]) };
        if (timeline.StepSeconds > 3600)
        {
            throw new InputException(
                file.Place,
                "the coefficients are hourly, but the case's intervals are longer. Set data.minutes = 60."
            );
        }

        var weights = byHour.Values.Select(coefficients => new Weights(coefficients)).ToArray();
        return plant with
        {
            Shares = index.ToDictionary(
                member => member.Key,
                member => byHour.Values.Average(coefficients => coefficients[member.Value])
            ),
            WeightsAt =
            [
                .. Enumerable
                    .Range(0, timeline.Count)
                    .Select(interval => weights[HourOf(interval, timeline, weights.Length)]),
            ],
        };
    }

    /// <summary>Counted from 0. A file of a common year repeats 28 February in a leap year, and one of a leap year skips the 29th in a common one.</summary>
    private static int HourOf(int interval, Timeline timeline, int hours)
    {
        var year = timeline.DayOf(interval).Year;
        var hour = (int)(
            (timeline.SecondOf(interval) - Timeline.StartOfDay(new DateOnly(year, 1, 1), timeline.Zone)) / 3600
        );
        return Math.Min(
            hours - 1,
            hour + (hour < HoursBeforeLeapDay ? 0 : hours - (DateTime.IsLeapYear(year) ? LeapHours : Hours))
        );
    }
}
