namespace Commonwatt.Files;

/// <summary>
/// What part of a plant's output each supply point gets. A coefficient stays with its supply point, so it goes to
/// whichever member holds that on the day.
/// </summary>
/// <param name="holders">For each supply point, the id of its member on each day.</param>
/// <param name="byHour">The supply points' coefficients in each hour of a year, or once if they are fixed.</param>
/// <param name="roster">The members.</param>
/// <param name="timeline">The case's intervals.</param>
internal sealed class Coefficients(
    List<Dated<string?>> holders,
    List<decimal[]> byHour,
    Roster roster,
    Timeline timeline
)
{
    // In the order that a community keeps them in.
    private readonly string[] memberIds = [.. roster.MemberIds.Order(StringComparer.Ordinal)];

    // Hourly shares are large, so all days with the same holders share them.
    private readonly Dictionary<DateOnly, MembersShares> sharesSince = [];

    /// <summary>The days on which a supply point changes hands.</summary>
    public List<DateOnly> ChangeDays { get; } = [.. holders.SelectMany(holder => holder.ChangeDays).Distinct().Order()];

    /// <summary>A plant with the members' shares on a day.</summary>
    public Plant AppliedTo(Plant plant, DateOnly day)
    {
        // Days outside the readings need no shares of their own.
        var nearestDay = new[] { timeline.FirstDay, day, timeline.LastDay }.Order().ElementAt(1);
        var since = ChangeDays.LastOrDefault(change => change <= nearestDay);

        lock (sharesSince)
        {
            if (!sharesSince.ContainsKey(since))
                sharesSince[since] = SharesOn(nearestDay);

            return plant with
            {
                Shares = sharesSince[since].Means,
                WeightsAt = sharesSince[since].ByInterval,
            };
        }
    }

    private MembersShares SharesOn(DateOnly day)
    {
        var indexById = memberIds.Index().ToDictionary(member => member.Item, member => member.Index);
        var memberOfPoint = holders.ConvertAll(holder => holder.On(day) is { } id ? indexById[id] : (int?)null);
        var hours = byHour.ConvertAll(coefficients => ByMember(coefficients, memberOfPoint));

        var means = indexById.ToDictionary(
            member => member.Key,
            member => hours.Average(shares => shares[member.Value])
        );
        return new MembersShares(means, hours.Count == 1 ? null : ByInterval(hours));
    }

    /// <summary>A member with several supply points gets the sum of their coefficients.</summary>
    private decimal[] ByMember(decimal[] coefficients, List<int?> memberOfPoint)
    {
        var shares = new decimal[memberIds.Length];
        for (var point = 0; point < coefficients.Length; point++)
        {
            if (memberOfPoint[point] is { } member)
                shares[member] += coefficients[point];
        }

        return shares;
    }

    private Weights[] ByInterval(List<decimal[]> hours)
    {
        var weightsByHour = hours.ConvertAll(shares => new Weights(shares));

        var weights = new Weights[timeline.Count];
        for (var interval = 0; interval < timeline.Count; interval++)
            weights[interval] = weightsByHour[YearOfHours.IndexOf(interval, timeline, hours.Count)];

        return weights;
    }

    /// <summary>Each member's mean share over the year, and the weights in each interval if they are hourly.</summary>
    private sealed record MembersShares(Dictionary<string, decimal> Means, Weights[]? ByInterval);
}
