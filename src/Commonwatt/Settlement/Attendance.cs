namespace Commonwatt;

/// <summary>
/// Follows, as time moves forward, who is out of the market: members who are away, because they have not yet joined or
/// have left, and members whose reading is missing.
/// </summary>
internal sealed class Attendance
{
    // Only of those who are away at some time, which most members never are.
    private readonly List<MemberPeriod> memberships = [];

    private readonly Queue<MemberPeriod> comingGaps;
    private readonly List<MemberPeriod> openGaps = [];

    public Attendance(Community community)
    {
        var timeline = community.Timeline;
        foreach (var (index, member) in community.Members.Index())
        {
            var membership = timeline.Days(member.Joins, member.Leaves);
            if (membership.Count < timeline.Count)
                memberships.Add(new MemberPeriod(index, membership));
        }

        // A plant's gap keeps nobody from trading.
        var indexOf = community.MemberIndex();
        var membersGaps = community
            .Gaps.Where(gap => indexOf.ContainsKey(gap.Id))
            .OrderBy(gap => gap.Period.First)
            .Select(gap => new MemberPeriod(indexOf[gap.Id], gap.Period));
        comingGaps = new Queue<MemberPeriod>(membersGaps);
    }

    public void MarkThoseAway(int interval, bool[] away)
    {
        foreach (var (member, membership) in memberships)
            away[member] = !membership.Contains(interval);
    }

    /// <summary>Zeroes the energy of those who are marked as away, since it does not count.</summary>
    public void LeaveOutThoseAway(Sides energy, bool[] away)
    {
        foreach (var (member, _) in memberships)
        {
            if (!away[member])
                continue;

            energy.Buy[member] = Energy.Zero;
            energy.Sell[member] = Energy.Zero;
        }
    }

    /// <summary>Marks who cannot trade, and takes their positions out of the market.</summary>
    /// <remarks>
    /// A netted position is unknown if any reading is missing. Without netting, each reading that is there stands on
    /// its own, so only a member with nothing to trade is barred.
    /// </remarks>
    public void BarFromTrading(Positions positions)
    {
        UpdateOpenGaps(positions.Interval);

        positions.Away.CopyTo(positions.CannotTrade, 0);
        foreach (var (member, _) in openGaps)
        {
            var hasEnergy = positions.Need[member].IsPositive || positions.Surplus[member].IsPositive;
            if (hasEnergy && !positions.AreNetted)
                continue;

            positions.CannotTrade[member] = true;
            positions.Need[member] = Energy.Zero;
            positions.Surplus[member] = Energy.Zero;
        }
    }

    private void UpdateOpenGaps(int interval)
    {
        while (comingGaps.TryPeek(out var gap) && gap.Period.First <= interval)
            openGaps.Add(comingGaps.Dequeue());

        for (var i = openGaps.Count - 1; i >= 0; i--)
        {
            if (!openGaps[i].Period.Contains(interval))
                openGaps.RemoveAt(i);
        }
    }

    /// <summary>Some intervals of one member, who is given by its index.</summary>
    private readonly record struct MemberPeriod(int Member, Period Period);
}
