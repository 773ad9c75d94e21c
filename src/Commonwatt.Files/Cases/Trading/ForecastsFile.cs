namespace Commonwatt.Files;

/// <summary>Reads forecasts.csv, which has the kWh that members order in an auction, with a column for each.</summary>
internal static class ForecastsFile
{
    /// <summary>The forecasts on a timeline, or null if the case has errors. A missing one is marked unknown.</summary>
    public static Readings? Read(InputFile file, Roster roster, Timeline timeline, CancellationToken cancellation)
    {
        var findings = file.Findings;
        var asWritten = SeriesFile.Read(file, timeline.Zone, Quantity.Kwh, wanted: null, cancellation);
        var byMember = SeriesIds.Match(asWritten, roster.MemberIds, "member", findings);
        if (findings.HasErrors)
            return null;

        var gaps = new List<Gap>();
        var forecasts = EnergyResampling.ToTimeline(byMember, timeline, gaps, estimates: [], findings);
        forecasts.MarkUnknown(gaps);
        return forecasts;
    }
}
