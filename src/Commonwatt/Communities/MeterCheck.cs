namespace Commonwatt;

/// <summary>Checks that no meter has two holders on one day.</summary>
internal static class MeterCheck
{
    /// <summary>Each holding that shares a day with an earlier one in the list, and what to tell the user.</summary>
    public static IEnumerable<(int Holding, int Earlier, string Problem)> Overlaps(
        IReadOnlyList<MeterHolding> holdings,
        IEnumerable<Member> members
    )
    {
        var memberById = members.DistinctBy(member => member.Id).ToDictionary(member => member.Id);
        var days = holdings
            .Select(holding => holding.DaysHeldBy(memberById.GetValueOrDefault(holding.Holder)))
            .ToList();
        var earlierByMeter = new Dictionary<string, List<int>>();

        foreach (var (index, holding) in holdings.Index())
        {
            earlierByMeter.TryAdd(holding.Meter, []);
            var earlier = earlierByMeter[holding.Meter];

            foreach (var other in earlier.Where(other => days[other].Overlaps(days[index])).Take(1))
                yield return (index, other, Problem(holding, holdings[other], days[index].Within(days[other])));

            earlier.Add(index);
        }
    }

    private static string Problem(MeterHolding holding, MeterHolding earlier, DayRange shared)
    {
        var meter = $"the meter {UserText.Quote(holding.Meter)}";
        var holder = UserText.Quote(earlier.Holder);
        if (holding.Holder == earlier.Holder)
            return $"{meter} belongs to {holder} twice{When(shared)}. Remove a row, or correct its days.";

        return $"{meter} also belongs to {holder}{When(shared)}. "
            + "Give it to one of the two, or make the last day of one the day before the other's first.";
    }

    private static string When(DayRange days)
    {
        if (days.First > DateOnly.MinValue)
            return $" on {IsoText.Of(days.First)}";

        return days.Last < DateOnly.MaxValue ? $" on {IsoText.Of(days.Last)}" : "";
    }
}
