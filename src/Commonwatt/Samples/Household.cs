namespace Commonwatt;

/// <summary>
/// A made-up home with habits of its own: when it gets up, when it dines, and whether anyone is in by day.
/// </summary>
/// <remarks>
/// It draws power for standby, for what its people do, for cooling in summer, and now and then for a large appliance.
/// Habits are drawn once, the course of each day at its start, and some noise in every interval.
/// </remarks>
internal sealed class Household
{
    // An oven or a washing machine starts now and then while people are about, and draws its power until it is done.
    private const double ApplianceStartsPerActiveKwh = 0.22;
    private const double ApplianceKwh = 0.9;
    private const double ApplianceKw = 2;

    // At the weekend people get up later, and most of them are at home.
    private const double WeekendLieInHours = 1.5;
    private const double WeekendPresence = 0.8;

    private readonly Random random;
    private readonly double standbyKw;
    private readonly double morningHour;
    private readonly double eveningHour;
    private readonly double coolingKw;

    // What its people use, as a multiple of a standard home's, and the share that midwinter adds to that.
    private readonly double size;
    private readonly double winterExtra;

    // How much it is lived in at midday on a weekday, from 0 to 1.
    private readonly double weekdayPresence;

    public Household(Random random)
    {
        this.random = random;
        standbyKw = random.Between(0.07, 0.17);
        size = random.Between(0.45, 1.6);
        morningHour = random.Between(6.3, 9);
        eveningHour = random.Between(18.8, 21.8);

        var staysAtHome = random.Chance(0.4);
        weekdayPresence = staysAtHome ? random.Between(0.6, 1) : random.Between(0, 0.2);
        winterExtra = random.Between(0.1, 0.5);

        var hasCooling = random.Chance(0.35);
        coolingKw = hasCooling ? random.Between(0.3, 0.8) : 0;
    }

    /// <summary>The kWh used in each interval.</summary>
    public double[] Use(Timeline timeline)
    {
        var kwh = new double[timeline.Count];
        var stepHours = timeline.Step.TotalHours;
        var today = Day.Ordinary;
        var applianceKwhLeft = 0.0;

        for (var interval = 0; interval < timeline.Count; interval++)
        {
            var start = timeline.StartOf(interval).DateTime;
            if (start.TimeOfDay < timeline.Step)
                today = DrawDay();

            var hour = start.TimeOfDay.TotalHours + stepHours / 2 - today.HoursLate;
            var winter = Seasons.Winter(start.DayOfYear);
            var activeKw = today.Busyness * size * (1 + winterExtra * winter) * RoutineKw(hour, start.DayOfWeek);
            var steadyKw = standbyKw + activeKw + CoolingKw(hour, winter);

            if (random.Chance(ApplianceStartsPerActiveKwh * activeKw * stepHours))
                applianceKwhLeft += ApplianceKwh;
            var applianceKwh = Math.Min(applianceKwhLeft, ApplianceKw * stepHours);
            applianceKwhLeft -= applianceKwh;

            var noise = random.LogNormal(deviation: 0.2);
            kwh[interval] = steadyKw * noise * stepHours + applianceKwh;
        }

        return kwh;
    }

    private Day DrawDay() => new(HoursLate: 0.4 * random.Normal(), Busyness: random.LogNormal(deviation: 0.2));

    /// <summary>What the people of a standard home with these habits use, which has three peaks in a day.</summary>
    private double RoutineKw(double hour, DayOfWeek day)
    {
        var isWeekend = day is DayOfWeek.Saturday or DayOfWeek.Sunday;
        var risingHour = isWeekend ? morningHour + WeekendLieInHours : morningHour;
        var presence = isWeekend ? WeekendPresence : weekdayPresence;

        var morningKw = 0.45 * Peak(hour, centre: risingHour, width: 0.9);
        var middayKw = 0.35 * presence * Peak(hour, centre: 14, width: 2.2);
        var eveningKw = 0.65 * Peak(hour, centre: eveningHour, width: 1.6);
        return morningKw + middayKw + eveningKw;
    }

    /// <summary>Cooling runs in the afternoon, in the warmest third of the year.</summary>
    private double CoolingKw(double hour, double winter)
    {
        var heat = Math.Max(0, -2 * winter - 1);
        return coolingKw * heat * Peak(hour, centre: 16.5, width: 2.5);
    }

    /// <summary>A bell curve of height one over the hours of the day. It wraps round at midnight.</summary>
    private static double Peak(double hour, double centre, double width)
    {
        var hoursFromCentre = Math.IEEERemainder(hour - centre, TimeSpan.HoursPerDay);
        return Math.Exp(-0.5 * Math.Pow(hoursFromCentre / width, 2));
    }

    /// <summary>How one day differs from the home's habits.</summary>
    /// <param name="HoursLate">How much later than usual everything happens.</param>
    /// <param name="Busyness">Multiplies what its people use.</param>
    private readonly record struct Day(double HoursLate, double Busyness)
    {
        public static Day Ordinary => new(HoursLate: 0, Busyness: 1);
    }
}
