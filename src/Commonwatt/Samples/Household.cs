namespace Commonwatt;

/// <summary>A made-up home with habits of its own: when it gets up, when it dines, and whether anyone is in by day.</summary>
internal sealed class Household(Random random)
{
    private const double ApplianceKwh = 0.9;
    private readonly double standbyKw = random.Between(0.07, 0.17);
    private readonly double size = random.Between(0.45, 1.6);
    private readonly double morningHour = random.Between(6.3, 9);
    private readonly double eveningHour = random.Between(18.8, 21.8);
    private readonly double atHomeByDay = random.NextDouble() < 0.4 ? random.Between(0.6, 1) : random.Between(0, 0.2);
    private readonly double winterExtra = random.Between(0.1, 0.5);
    private readonly double coolingKw = random.NextDouble() < 0.35 ? random.Between(0.3, 0.8) : 0;

    /// <summary>The kWh used in each interval.</summary>
    public double[] Use(Timeline timeline)
    {
        var kwh = new double[timeline.Count];
        var hours = timeline.Step.TotalHours;
        double lateness = 0,
            busyness = 1,
            applianceLeft = 0;
        for (var interval = 0; interval < timeline.Count; interval++)
        {
            var time = timeline.StartOf(interval).DateTime;
            if (time.TimeOfDay < timeline.Step)
                (lateness, busyness) = (0.4 * random.Normal(), Math.Exp(0.2 * random.Normal()));

            var hour = time.TimeOfDay.TotalHours + hours / 2 - lateness;
            var weekend = time.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;
            var winter = Math.Cos(Math.Tau * (time.DayOfYear - 20) / 365);
            var activity =
                busyness
                * size
                * (1 + winterExtra * winter)
                * (
                    0.45 * Peak(hour, morningHour + (weekend ? 1.5 : 0), 0.9)
                    + 0.35 * (weekend ? 0.8 : atHomeByDay) * Peak(hour, 14, 2.2)
                    + 0.65 * Peak(hour, eveningHour, 1.6)
                );
            var cooling = coolingKw * Math.Max(0, -2 * winter - 1) * Peak(hour, 16.5, 2.5);

            // An oven or a washing machine starts now and then while people are about, and draws 2 kW until done.
            if (random.NextDouble() < 0.22 * activity * hours)
                applianceLeft += ApplianceKwh;
            var appliance = Math.Min(applianceLeft, 2 * hours);
            applianceLeft -= appliance;
            kwh[interval] = (standbyKw + activity + cooling) * Math.Exp(0.2 * random.Normal()) * hours + appliance;
        }

        return kwh;
    }

    private static double Peak(double hour, double centre, double width) =>
        Math.Exp(-0.5 * Math.Pow(Math.IEEERemainder(hour - centre, 24) / width, 2));
}
