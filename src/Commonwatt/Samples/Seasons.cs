namespace Commonwatt;

/// <summary>The seasons of the northern half of the world, as a smooth wave over the year.</summary>
internal static class Seasons
{
    public const int DaysInYear = 365;

    // The weather lags a month behind the sun.
    private const int ColdestDayOfYear = 20;

    /// <summary>How wintry a day is, from 1 in late January to -1 in late July.</summary>
    public static double Winter(int dayOfYear) => Math.Cos(Math.Tau * (dayOfYear - ColdestDayOfYear) / DaysInYear);
}
