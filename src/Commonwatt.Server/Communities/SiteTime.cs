using NodaTime;

namespace Commonwatt.Server;

/// <summary>A community's clock and calendar.</summary>
internal static class SiteTime
{
    extension(Site site)
    {
        public int Step => 60 * site.Minutes;

        public DateTimeZone Zone => DateTimeZoneProviders.Tzdb[site.TimeZone];

        public double Now(TimeProvider clock) =>
            site.ClockStart + (clock.GetUtcNow().ToUnixTimeMilliseconds() / 1000.0 - site.ClockSetAt) * site.ClockSpeed;

        public DateTimeOffset Local(long second) => Timeline.Local(second, site.Zone);

        public DateOnly DayOf(long second) => DateOnly.FromDateTime(site.Local(second).DateTime);

        public DateOnly MonthOf(long second) => site.DayOf(second).AddDays(1 - site.DayOf(second).Day);

        public long StartOf(DateOnly day) => Timeline.StartOfDay(day, site.Zone);

        public bool IsIntervalStart(long second) => (second - site.StartOf(site.DayOf(second))) % site.Step == 0;

        public Timeline Between(long from, long to) => new(from, site.Step, (int)((to - from) / site.Step), site.Zone);

        public Timeline DayAround(long second) =>
            site.Between(site.StartOf(site.DayOf(second)), site.StartOf(site.DayOf(second).AddDays(1)));
    }
}
