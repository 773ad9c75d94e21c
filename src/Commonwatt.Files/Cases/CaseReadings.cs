using NodaTime;

namespace Commonwatt.Files;

/// <summary>All of a case's consumption and generation, from its tables, meters and plants' files, on one timeline.</summary>
internal sealed class CaseReadings(List<Series> consumption, List<Series> generation, Timeline timeline)
{
    public Timeline Timeline => timeline;

    /// <summary>Gives each series to a member or plant, and chooses the timeline.</summary>
    public static CaseReadings Gather(
        List<Series> consumption,
        List<Series> generation,
        MeterFolder meters,
        Roster roster,
        List<PlantSettings> plants,
        DateTimeZone zone,
        int? minutes,
        bool inPart,
        Findings findings
    )
    {
        string[] plantIds = [.. plants.Select(plant => plant.Plant.Id)];
        var metered = meters.Assign(
            [.. roster.Owners, .. plants.Select(plant => plant.Owner)],
            mayLack: inPart || meters.Ids.Count == 0,
            findings
        );
        consumption =
        [
            .. Roster.Claim(consumption, roster.MemberIds, "member", findings),
            .. metered[Direction.Import],
        ];
        generation =
        [
            .. Roster.Claim(generation, [.. roster.MemberIds.Union(plantIds)], "member or plant", findings),
            .. metered[Direction.Export],
        ];
        foreach (var plant in plants.Where(plant => roster.MemberIds.Contains(plant.Plant.Id)))
        {
            findings.Error(
                plant.Owner.Place,
                $"{UserText.Quote(plant.Plant.Id)} names both a member and a plant. Rename one of them."
            );
        }

        var spanned = consumption.Count > 0 ? consumption : generation;
        if (roster.Members.Count == 0 || spanned.Count == 0)
        {
            findings.ThrowIfErrors();
            throw new InputException(
                "consumption.csv: no member has readings. Add a column for each beside \"start\", or their downloads to meters/."
            );
        }

        var (from, to) = (spanned.Min(series => series.Slots[0].Start), spanned.Max(series => series.Slots[^1].End));
        generation.AddRange([
            .. plants.Where(plant => plant.Output is not null).SelectMany(plant => plant.ReadOutput(zone, from, to)),
        ]);
        foreach (
            var plant in plants
                .Where(_ => !inPart)
                .ExceptBy(generation.SelectMany(series => series.Ids), plant => plant.Plant.Id)
        )
        {
            findings.Error(
                plant.Owner.Place,
                $"generation.csv has no column for the plant {UserText.Quote(plant.Plant.Id)}. Add it, give the plant a meter or a file, or remove it."
            );
        }

        if (
            !inPart
            && roster
                .MemberIds.Except(consumption.Concat(metered[Direction.Export]).SelectMany(series => series.Ids))
                .Order(StringComparer.Ordinal)
                .ToList()
                is [_, ..] idle
        )
        {
            findings.Warn(
                $"There is no column in consumption.csv and no meter for {UserText.List(idle)}, so no consumption is billed to them."
            );
        }

        foreach (var all in (List<Series>[])[consumption, generation])
        {
            RejectDoubles(all, findings);
            all.ForEach(series => Outliers.Warn(series, zone, findings));
        }

        return new CaseReadings(
            consumption,
            generation,
            CommonTimeline.Of(spanned, spanned == consumption ? generation : [], zone, minutes, findings)
        );
    }

    /// <summary>The community with its readings, and with their gaps treated by a rule.</summary>
    public Community Fill(Community community, GapRule rule, Findings findings)
    {
        var (stays, gaps, estimates) = (
            community.Members.ToDictionary(member => member.Id, member => timeline.Days(member.Joins, member.Leaves)),
            new List<Gap>(),
            new List<Gap>()
        );
        return community with
        {
            Consumption = Place(consumption, byWeekday: true),
            Generation = Place(generation, byWeekday: false),
            Gaps = gaps,
            Estimates = estimates,
        };

        Readings Place(List<Series> sources, bool byWeekday)
        {
            var found = new List<Gap>();
            var readings = EnergyResampling.ToTimeline(sources, timeline, found, estimates, findings);

            // Before a member joins and after it leaves nothing is missing, but those days are no model either.
            var away = found.ConvertAll(gap =>
                gap with
                {
                    Period = stays.TryGetValue(gap.Member, out var stay) ? gap.Period.Within(stay) : gap.Period,
                }
            );
            var filled =
                rule == GapRule.Estimate
                    ? GapFilling.Fill(readings, timeline, away.FindAll(gap => gap.Period.Count > 0), found, byWeekday)
                    : [];
            var open = away.Where(gap => gap.Period.Count > 0).Except(filled).ToList();
            var files = sources
                .SelectMany(series => series.Ids.Select(id => (Id: id, series.Header.Source)))
                .DistinctBy(column => column.Id)
                .ToDictionary();
            Report(filled, findings.Warn, "It is estimated from like days.");
            if (rule == GapRule.Refuse)
                Report(open, findings.Error, "Add the readings, or set data.gaps to \"skip\" or \"estimate\".");
            else
                Report(open, findings.Warn, "It counts as zero, and a member without a reading does not trade.");
            gaps.AddRange(open);
            estimates.AddRange(filled);
            return readings;

            void Report(List<Gap> list, Action<Place, string> note, string outcome)
            {
                if (list.Count == 0)
                    return;
                foreach (
                    var gap in list.GroupBy(
                            gap => (gap.Period.First, gap.Period.End, File: files[gap.Member]),
                            gap => gap.Member
                        )
                        .OrderBy(gap => (gap.Key.First, gap.Key.End))
                        .ThenBy(gap => gap.Key.File, StringComparer.Ordinal)
                )
                {
                    note(
                        new Place(gap.Key.File),
                        $"there is no reading for {UserText.List(gap.Order(StringComparer.Ordinal))} from {timeline.Label(gap.Key.First)} to {timeline.Label(gap.Key.End)}. {outcome}"
                    );
                }
            }
        }
    }

    /// <summary>A table and a download may follow each other, but where both have a value it would count twice.</summary>
    private static void RejectDoubles(List<Series> all, Findings findings)
    {
        var metered = all.Where(series => series.IsDownload).ToLookup(series => series.Ids[0]);
        foreach (
            var (table, column, id) in all.Where(series => !series.IsDownload)
                .SelectMany(table => table.Ids.Select((id, column) => (table, column, id)))
        )
        {
            foreach (var meter in metered[id])
            {
                if (
                    table.Slots.Find(slot =>
                        slot.End > meter.Slots[0].Start
                        && slot.Start < meter.Slots[^1].End
                        && table.Values[slot.Row][column] > 0
                    ) is
                    { } slot
                )
                {
                    findings.Error(
                        slot.Place,
                        $"{UserText.Quote(id)} also has readings for that time in {meter.Header}. Remove one of the two."
                    );
                }
            }
        }
    }
}
