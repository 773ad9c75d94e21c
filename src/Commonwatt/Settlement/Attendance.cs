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

    /// <summary>Marks who is away in an interval, and zeroes their readings, which do not count.</summary>
    public void LeaveOutThoseAway(int interval, Positions positions)
    {
        foreach (var (member, membership) in memberships)
        {
            positions.Away[member] = !membership.Contains(interval);
            if (!positions.Away[member])
                continue;

            positions.Consumed[member] = Energy.Zero;
            positions.Generated[member] = Energy.Zero;
        }
    }

    /// <summary>Marks who cannot trade, and takes the positions of those in a gap out of the market.</summary>
    public void BarFromTrading(Positions positions)
    {
        UpdateOpenGaps(positions.Interval);

        positions.Away.CopyTo(positions.CannotTrade, 0);
        foreach (var gap in openGaps)
        {
            positions.CannotTrade[gap.Member] = true;
            positions.Net[gap.Member] = Energy.Zero;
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
