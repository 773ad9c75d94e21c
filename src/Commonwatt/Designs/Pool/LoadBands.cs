namespace Commonwatt;

/// <summary>
/// Says in which band a member offers: how high its load, or the community's, stands against that local day's peak. The
/// peak is that of the whole day, so the pool can only clear days whose readings are all known.
/// </summary>
internal sealed class LoadBands(Community community, PoolPricing pricing)
{
    private readonly HeldReadings loads = HeldReadings.Measured(community.Consumption, community, new(community));
    private readonly Energy[] loadBuffer = new Energy[community.Members.Count];

    // The day whose peaks are known.
    private readonly Energy[] ownPeaks = new Energy[community.Members.Count];
    private Energy systemPeak;
    private Period day;

    private int systemBand;

    public void MoveTo(Positions positions)
    {
        if (positions.Interval >= day.End)
            FindPeaks(community.Timeline.DayOf(positions.Interval), positions.Away);

        if (pricing == PoolPricing.SystemLoad)
            systemBand = Band(Energy.Sum(positions.Consumed), systemPeak);
    }

    /// <summary>A member's band in the latest interval, counted from 0.</summary>
    public int Of(int member, Positions positions) =>
        pricing == PoolPricing.SystemLoad ? systemBand : Band(positions.Consumed[member], ownPeaks[member]);

    private static int Band(Energy load, Energy peak)
    {
        if (!peak.IsPositive)
            return 0;

        // The peak itself belongs to the top band.
        return (int)Math.Min(PoolRules.Bands - 1, PoolRules.Bands * load.Micro / peak.Micro);
    }

    /// <summary>Members join and leave at midnight, so whoever is away now is away all day.</summary>
    private void FindPeaks(DateOnly date, bool[] away)
    {
        day = community.Timeline.Days(date, date);
        systemPeak = Energy.Zero;
        Array.Clear(ownPeaks);

        for (var interval = day.First; interval < day.End; interval++)
        {
            loads.ReadMembers(interval, loadBuffer);

            var systemLoad = Energy.Zero;
            for (var member = 0; member < loadBuffer.Length; member++)
            {
                var load = away[member] ? Energy.Zero : loadBuffer[member];
                ownPeaks[member] = Energy.Max(ownPeaks[member], load);
                systemLoad += load;
            }

            systemPeak = Energy.Max(systemPeak, systemLoad);
        }
    }
}
