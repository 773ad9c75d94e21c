using System.Globalization;
using NodaTime;

namespace Commonwatt;

/// <summary>What the made-up communities have in common: Spain's clock, the grid's prices and their ids.</summary>
internal static class SampleCommunity
{
    public const decimal BuyPrice = 0.22m;
    public const decimal SellPrice = 0.06m;

    private const int LeastDigitsInId = 2;

    public static Site Madrid { get; } =
        new(DateTimeZoneProviders.Tzdb["Europe/Madrid"], new Coordinates(Latitude: 40.4, Longitude: -3.7));

    /// <summary>Whole local days, in intervals of so many minutes. By default they are Madrid's.</summary>
    public static Timeline Days(DateOnly first, int days, int minutes, DateTimeZone? zone = null)
    {
        zone ??= Madrid.Zone;
        var start = Timeline.StartOfDay(first, zone);
        var end = Timeline.StartOfDay(first.AddDays(days), zone);

        var stepSeconds = NodaConstants.SecondsPerMinute * minutes;
        var intervals = (int)((end - start) / stepSeconds);
        return new Timeline(start, stepSeconds, intervals, zone);
    }

    /// <summary>A home's id, numbered from one, with enough leading zeros to sort by number.</summary>
    public static string HomeId(int index, int homes)
    {
        var digits = Math.Max(LeastDigitsInId, homes.ToString(CultureInfo.InvariantCulture).Length);
        var number = (index + 1).ToString(CultureInfo.InvariantCulture);
        return "home" + number.PadLeft(digits, '0');
    }
}
