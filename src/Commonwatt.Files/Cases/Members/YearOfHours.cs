namespace Commonwatt.Files;

/// <summary>Lays a list with a value for each hour of a year onto a timeline, whatever years that covers.</summary>
internal static class YearOfHours
{
    public const int CommonYear = 365 * 24;
    public const int LeapYear = 366 * 24;

    private const int HoursBeforeLeapDay = (31 + 28) * 24;

    /// <summary>
    /// The place in such a list, counted from 0, that holds for an interval. A common year's list repeats 28 February
    /// in a leap year, and a leap year's list skips the 29th in a common year.
    /// </summary>
    /// <param name="interval">The interval.</param>
    /// <param name="timeline">Its timeline.</param>
    /// <param name="hoursInList">Either <see cref="CommonYear"/> or <see cref="LeapYear"/>.</param>
    public static int IndexOf(int interval, Timeline timeline, int hoursInList)
    {
        var year = timeline.DayOf(interval).Year;
        var newYear = Timeline.StartOfDay(new DateOnly(year, 1, 1), timeline.Zone);
        var hour = (int)((timeline.SecondOf(interval) - newYear) / Stamp.SecondsPerHour);
        if (hour < HoursBeforeLeapDay)
            return hour;

        // From here on the list is a day ahead, a day behind or in step, by as much as its length differs.
        var hoursInYear = DateTime.IsLeapYear(year) ? LeapYear : CommonYear;
        var shifted = hour + hoursInList - hoursInYear;

        // A year in which a zone changes its offset for good can have an hour more.
        return Math.Min(shifted, hoursInList - 1);
    }
}
