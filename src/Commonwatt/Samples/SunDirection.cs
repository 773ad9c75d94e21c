namespace Commonwatt;

/// <summary>A place on earth, in degrees north and east.</summary>
internal readonly record struct Coordinates(double Latitude, double Longitude);

/// <summary>Where the sun stands as seen from the ground: the three parts of an arrow of length one.</summary>
/// <param name="Up">The sine of its height above the horizon, which is negative at night.</param>
/// <param name="South">How far the arrow points south.</param>
/// <param name="West">How far it points west.</param>
internal readonly record struct SunDirection(double Up, double South, double West)
{
    private const double AxialTiltDegrees = 23.44;
    private const int DaysFromSolsticeToNewYear = 10;
    private const int DegreesPerHour = 15;
    private const int NoonHour = 12;

    /// <summary>
    /// Two angles place the sun: its declination, north of the equator, and its hour angle, west of where it stands at
    /// noon. Turning them by the latitude gives the view from the ground. The earth's orbit is taken for a circle.
    /// </summary>
    public static SunDirection At(DateTime utc, Coordinates place)
    {
        var yearAngle = Math.Tau * (utc.DayOfYear + DaysFromSolsticeToNewYear) / Seasons.DaysInYear;
        var declination = Math.SinCos(double.DegreesToRadians(-AxialTiltDegrees) * Math.Cos(yearAngle));
        var hourAngle = SinCosOfDegrees(DegreesPerHour * (utc.TimeOfDay.TotalHours - NoonHour) + place.Longitude);
        var latitude = SinCosOfDegrees(place.Latitude);

        return new SunDirection(
            Up: latitude.Sin * declination.Sin + latitude.Cos * declination.Cos * hourAngle.Cos,
            South: latitude.Sin * declination.Cos * hourAngle.Cos - latitude.Cos * declination.Sin,
            West: declination.Cos * hourAngle.Sin
        );
    }

    /// <summary>The share of its direct light that a panel catches, which is none from behind.</summary>
    /// <param name="tiltDegrees">The panel's angle with the ground.</param>
    /// <param name="azimuthDegrees">How far west of south it faces.</param>
    public double ShareCaught(double tiltDegrees, double azimuthDegrees)
    {
        var tilt = SinCosOfDegrees(tiltDegrees);
        var azimuth = SinCosOfDegrees(azimuthDegrees);

        var ahead = South * azimuth.Cos + West * azimuth.Sin;
        return Math.Max(0, Up * tilt.Cos + ahead * tilt.Sin);
    }

    private static (double Sin, double Cos) SinCosOfDegrees(double degrees) =>
        Math.SinCos(double.DegreesToRadians(degrees));
}
