using NodaTime;

namespace Commonwatt.Files;

/// <summary>
/// Gives each of a case's series to a member or a plant, checks that they fit together, and chooses their timeline.
/// </summary>
internal sealed class ReadingsGatherer(Roster roster, CaseSettings settings, Coverage coverage, Findings findings)
{
    /// <exception cref="InputException">There are no readings, or no timeline suits them.</exception>
    public CaseReadings Gather(ReadingSources sources)
    {
        // Where there are no downloads at all, the tables have the readings, and the ids of meters do not matter.
        var mayLackMeters = coverage == Coverage.Partial || sources.Meters.Ids.Count == 0;
        var metered = MeterAssignment.Of(sources.Meters, roster.Owners, mayLackMeters, findings);

        List<Series> consumption = [.. MatchToMembers(sources.Consumption), .. metered.Imports];
        List<Series> generation = [.. MatchToMembersAndPlants(sources.Generation), .. metered.Exports];
        RejectIdsOfBothMemberAndPlant();

        // A case covers the period of its consumption. Only if it has none does its generation set the period.
        var hasConsumption = consumption.Count > 0;
        var leading = hasConsumption ? consumption : generation;
        var following = hasConsumption ? generation : [];

        RequireReadings(leading);
        generation.AddRange(ReadPlantsOwnFiles(leading, sources.Zone));

        if (coverage == Coverage.Whole)
        {
            RejectPlantsWithoutOutput(generation);
            WarnOfMembersWithoutReadings([.. consumption, .. metered.Exports]);
        }

        CheckValues(consumption, sources.Zone);
        CheckValues(generation, sources.Zone);

        var timeline = CommonTimeline.Of(leading, following, sources.Zone, settings.Minutes, findings);
        return new CaseReadings(roster, consumption, generation, timeline, metered.PartlyMetered);
    }

    private List<Series> MatchToMembers(List<Series> series) =>
        SeriesIds.Match(series, roster.MemberIds, "member", findings);

    private List<Series> MatchToMembersAndPlants(List<Series> series)
    {
        var plantIds = roster.Plants.Select(plant => plant.Id);
        return SeriesIds.Match(series, [.. roster.MemberIds.Union(plantIds)], "member or plant", findings);
    }

    private void RejectIdsOfBothMemberAndPlant()
    {
        foreach (var plant in roster.Plants.Where(plant => roster.MemberIds.Contains(plant.Id)))
        {
            findings.Error(
                plant.Owner.Place,
                $"{UserText.Quote(plant.Id)} names both a member and a plant. Rename one of them."
            );
        }
    }

    private void RequireReadings(List<Series> series)
    {
        if (roster.Members.Count > 0 && series.Count > 0)
            return;

        // Earlier errors are the better explanation.
        findings.ThrowIfErrors();
        throw new InputException(
            "consumption.csv: no member has readings. "
                + "Add a column for each beside \"start\", or their downloads to meters/."
        );
    }

    /// <summary>A plant's file may be a simulation, which is laid onto the period that some series cover.</summary>
    private List<Series> ReadPlantsOwnFiles(List<Series> covering, DateTimeZone zone)
    {
        var start = covering.Min(series => series.Slots[0].Start);
        var end = covering.Max(series => series.Slots[^1].End);

        var outputs = new List<Series>();
        foreach (var plant in roster.Plants)
        {
            if (plant.OutputFile is { } file)
                outputs.AddRange(PlantOutputFile.Read(file, plant.Id, zone, start, end));
        }

        return outputs;
    }

    private void RejectPlantsWithoutOutput(List<Series> generation)
    {
        var idsWithOutput = generation.SelectMany(series => series.Ids);
        foreach (var plant in roster.Plants.ExceptBy(idsWithOutput, plant => plant.Id))
        {
            findings.Error(
                plant.Owner.Place,
                $"generation.csv has no column for the plant {UserText.Quote(plant.Id)}. "
                    + "Add it, give the plant a meter or a file, or remove it."
            );
        }
    }

    private void WarnOfMembersWithoutReadings(List<Series> columnsAndMeters)
    {
        var idsWithReadings = columnsAndMeters.SelectMany(series => series.Ids);
        var others = roster.MemberIds.Except(idsWithReadings).Order(StringComparer.Ordinal).ToList();
        if (others.Count == 0)
            return;

        findings.Warn(
            $"There is no column in consumption.csv and no meter for {UserText.List(others)}, "
                + "so no consumption is billed to them."
        );
    }

    private void CheckValues(List<Series> allSeries, DateTimeZone zone)
    {
        DoubleCounting.Reject(allSeries, findings);

        foreach (var series in allSeries)
            Outliers.Warn(series, zone, findings);
    }
}
