using System.Globalization;

namespace Commonwatt.Files;

/// <summary>How many decimal places each kind of number has in the results.</summary>
internal static class DecimalPlaces
{
    /// <summary>Energy is shown to the watt-hour.</summary>
    public const int Kwh = 3;

    /// <summary>Money is shown to the cent.</summary>
    public const int Money = 2;

    /// <summary>For a price per kWh.</summary>
    public const int Price = 6;

    /// <summary>For a share or an index.</summary>
    public const int Ratio = 4;

    public const int Count = 0;

    /// <summary>A number with exactly so many decimal places. A half is rounded away from zero.</summary>
    public static string Format(decimal number, int places)
    {
        var rounded = Math.Round(number, places, MidpointRounding.AwayFromZero);
        return rounded.ToString($"F{places}", CultureInfo.InvariantCulture);
    }
}
