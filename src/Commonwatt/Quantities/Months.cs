namespace Commonwatt;

/// <summary>Calendar months. A month is given by its first day.</summary>
internal static class Months
{
    public static DateOnly FirstOfMonth(this DateOnly day) => new(day.Year, day.Month, 1);

    public static DateOnly LastOfMonth(this DateOnly day) =>
        new(day.Year, day.Month, DateTime.DaysInMonth(day.Year, day.Month));
}
