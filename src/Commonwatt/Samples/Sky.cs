namespace Commonwatt;

/// <summary>The sun over one place, with its seasons and, if asked, clouds.</summary>
internal sealed class Sky(Timeline timeline, double latitude, double longitude, Random? weather)
{
    private const int SamplesPerInterval = 4;
    private const double SystemEfficiency = 0.85;
    private readonly double[] clearness = weather is null
        ? [.. Enumerable.Repeat(1.0, timeline.Count)]
        : Clouds(timeline, weather);

    /// <summary>The kWh in each interval from panels tilted at 30 degrees.</summary>
    /// <param name="peakKw">Their rated power.</param>
    /// <param name="azimuth">Degrees west of south.</param>
    public double[] Yield(double peakKw, double azimuth = 0) =>
        [
            .. Enumerable
                .Range(0, timeline.Count)
                .Select(interval =>
                    SystemEfficiency
                    * peakKw
                    * timeline.Step.TotalHours
                    * Enumerable
                        .Range(0, SamplesPerInterval)
                        .Average(sample =>
                            Irradiance(
                                timeline.SecondOf(interval)
                                    + timeline.StepSeconds * (sample + 0.5) / SamplesPerInterval,
                                azimuth,
                                clearness[interval]
                            )
                        )
                ),
        ];

    /// <summary>The share of direct light that gets through: spells of weather that last days, and passing clouds.</summary>
    private static double[] Clouds(Timeline timeline, Random random)
    {
        var clearness = new double[timeline.Count];
        double spell = 0.5,
            passing = 0,
            memory = Math.Exp(-timeline.Step.TotalHours);
        for (var interval = 0; interval < timeline.Count; interval++)
        {
            var day = timeline.DayOf(interval);
            if (interval > 0 && day != timeline.DayOf(interval - 1))
                spell = 0.55 * spell + 0.85 * random.Normal();
            passing = memory * passing + Math.Sqrt(1 - memory * memory) * random.Normal();
            var summer = -Math.Cos(Math.Tau * (day.DayOfYear - 20) / 365);
            clearness[interval] = 1 / (1 + Math.Exp(-(1.3 + 1.1 * summer + 2 * spell + 0.9 * passing)));
        }

        return clearness;
    }

    /// <summary>Light on the panels in kW/m², from the sun's position and its path through the air.</summary>
    private double Irradiance(double unixSecond, double azimuth, double clear)
    {
        var time = DateTime.UnixEpoch.AddSeconds(unixSecond);
        var (sinDeclination, cosDeclination) = Math.SinCos(
            double.DegreesToRadians(-23.44) * Math.Cos(Math.Tau * (time.DayOfYear + 10) / 365)
        );
        var (sinHour, cosHour) = Math.SinCos(
            double.DegreesToRadians(15 * (time.TimeOfDay.TotalHours - 12) + longitude)
        );
        var (sinLatitude, cosLatitude) = Math.SinCos(double.DegreesToRadians(latitude));
        var up = sinLatitude * sinDeclination + cosLatitude * cosDeclination * cosHour;
        if (up <= 0)
            return 0;

        var (south, west) = (
            sinLatitude * cosDeclination * cosHour - cosLatitude * sinDeclination,
            cosDeclination * sinHour
        );
        var (sinTilt, cosTilt) = Math.SinCos(double.DegreesToRadians(30));
        var (sinAzimuth, cosAzimuth) = Math.SinCos(double.DegreesToRadians(azimuth));
        var facing = Math.Max(0, up * cosTilt + (south * cosAzimuth + west * sinAzimuth) * sinTilt);
        var direct = 1.353 * Math.Pow(0.7, Math.Pow(1 / up, 0.678));
        return clear * direct * facing + (0.22 - 0.13 * clear) * up;
    }
}
