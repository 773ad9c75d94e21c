namespace Commonwatt;

/// <summary>Places each member's load, or the community's, in a fifth of that local day's peak.</summary>
internal sealed class LoadBands(Community community, PoolPricing pricing)
{
    private readonly int[] columns = community.Consumption.ColumnsOf(community.MemberIds);
    private readonly Energy[] peaks = new Energy[community.Members.Count];
    private readonly Energy[] loads = new Energy[community.Members.Count];
    private Energy systemPeak;
    private int systemBand,
        dayEnd;

    public void MoveTo(Positions positions)
    {
        if (positions.Interval >= dayEnd)
            FindPeaks(community.Timeline.DayOf(positions.Interval), positions.Away);
        if (pricing == PoolPricing.SystemLoad)
            systemBand = Band(Energy.Sum(positions.Consumed), systemPeak);
    }

    public int Of(int member, Positions positions) =>
        pricing == PoolPricing.SystemLoad ? systemBand : Band(positions.Consumed[member], peaks[member]);

    private static int Band(Energy load, Energy peak) =>
        peak.IsPositive ? (int)Math.Min(Pool.Bands - 1, Pool.Bands * load.Micro / peak.Micro) : 0;

    private void FindPeaks(DateOnly day, bool[] away)
    {
        var period = community.Timeline.Days(day, day);
        (dayEnd, systemPeak) = (period.End, Energy.Zero);
        Array.Clear(peaks);
        for (var interval = period.First; interval < period.End; interval++)
        {
            community.Consumption.Gather(interval, columns, loads);
            for (var member = 0; member < loads.Length; member++)
            {
                loads[member] = away[member] ? Energy.Zero : loads[member];
                peaks[member] += (loads[member] - peaks[member]).PositivePart;
            }

            systemPeak += (Energy.Sum(loads) - systemPeak).PositivePart;
        }
    }
}
