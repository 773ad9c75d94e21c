namespace Commonwatt;

/// <summary>The sun and the clouds over one place, and what solar panels yield under them.</summary>
internal sealed class Sky
{
    private const int SamplesPerInterval = 4;
    private const double PanelTiltDegrees = 30;
    private const double SystemEfficiency = 0.85;

    // Sunlight has this many kW/m² above the air, and keeps this share of them on the way straight down.
    private const double SolarConstant = 1.353;
    private const double Transmittance = 0.7;

    // A path through more air loses a little less than its length suggests.
    private const double AirMassExponent = 0.678;

    private readonly Timeline timeline;
    private readonly Coordinates place;

    // The share of direct light that the clouds let through in each interval.
    private readonly double[] clearness;

    private Sky(Timeline timeline, Coordinates place, double[] clearness)
    {
        this.timeline = timeline;
        this.place = place;
        this.clearness = clearness;
    }

    public static Sky Clear(Timeline timeline, Coordinates place) =>
        new(timeline, place, clearness: [.. Enumerable.Repeat(1.0, timeline.Count)]);

    public static Sky WithClouds(Timeline timeline, Coordinates place, Random random) =>
        new(timeline, place, Clouds.DrawClearness(timeline, random));

    /// <summary>The kWh that panels yield in each interval.</summary>
    /// <param name="peakKw">Their rated power, which is what they give in 1 kW/m² of light.</param>
    /// <param name="azimuthDegrees">How far west of south they face.</param>
    public double[] Yield(double peakKw, double azimuthDegrees = 0)
    {
        var kwhInRatedLight = SystemEfficiency * peakKw * timeline.Step.TotalHours;

        var kwh = new double[timeline.Count];
        for (var interval = 0; interval < kwh.Length; interval++)
            kwh[interval] = kwhInRatedLight * MeanIrradiance(interval, azimuthDegrees);

        return kwh;
    }

    /// <summary>The sun moves during an interval, so the light is taken in the middle of several equal parts.</summary>
    private double MeanIrradiance(int interval, double azimuthDegrees)
    {
        var sum = 0.0;
        for (var sample = 0; sample < SamplesPerInterval; sample++)
        {
            var secondsFromStart = timeline.StepSeconds * (sample + 0.5) / SamplesPerInterval;
            var utc = DateTime.UnixEpoch.AddSeconds(timeline.SecondOf(interval) + secondsFromStart);
            sum += Irradiance(SunDirection.At(utc, place), azimuthDegrees, clearness[interval]);
        }

        return sum / SamplesPerInterval;
    }

    /// <summary>The kW/m² on the panels: what comes straight from the sun, and what the sky scatters.</summary>
    private static double Irradiance(SunDirection sun, double azimuthDegrees, double clearness)
    {
        if (sun.Up <= 0)
            return 0;

        // The air mass is the length of the light's path through the air, as a multiple of the way straight down.
        var airMass = 1 / sun.Up;
        var aboveClouds = SolarConstant * Math.Pow(Transmittance, Math.Pow(airMass, AirMassExponent));
        var direct = clearness * aboveClouds * sun.ShareCaught(PanelTiltDegrees, azimuthDegrees);

        // An overcast sky scatters more light than a clear one.
        var scattered = (0.22 - 0.13 * clearness) * sun.Up;
        return direct + scattered;
    }
}
