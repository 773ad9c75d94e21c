namespace Commonwatt;

/// <summary>A made-up meter.</summary>
/// <param name="Id">Its member or plant.</param>
/// <param name="MakeKwh">Works out its kWh in each interval. To save memory, meters do so one at a time.</param>
internal sealed record SampleMeter(string Id, Func<double[]> MakeKwh)
{
    private const int WattHoursPerKwh = 1000;
    private const long MicroKwhPerWattHour = 1000;

    /// <summary>Readings to the watt-hour, as real meters give them.</summary>
    public static Readings Read(IReadOnlyList<SampleMeter> meters, Timeline timeline)
    {
        var rows = new IntervalRows(meters.Count, timeline.Count);
        for (var column = 0; column < meters.Count; column++)
        {
            var kwh = meters[column].MakeKwh();
            for (var interval = 0; interval < kwh.Length; interval++)
            {
                var wattHours = (long)Math.Round(WattHoursPerKwh * kwh[interval]);
                rows[interval][column] = MicroKwhPerWattHour * wattHours;
            }
        }

        return new Readings([.. meters.Select(meter => meter.Id)], rows);
    }
}
