namespace Commonwatt;

/// <summary>
/// Checks that the parts of a community fit together. It is for communities that a program builds: the reader of a case
/// folder finds the same faults first, and can name their lines.
/// </summary>
internal sealed class CommunityCheck
{
    private readonly Community community;
    private readonly HashSet<string> memberIds;
    private readonly Findings findings = new();

    private CommunityCheck(Community community)
    {
        this.community = community;
        memberIds = [.. community.MemberIds];
    }

    /// <exception cref="InputException">The parts do not fit. It lists the faults.</exception>
    public static void Run(Community community) => new CommunityCheck(community).CheckAll();

    private void CheckAll()
    {
        string[] ownerIds = [.. community.MemberIds, .. community.Plants.Select(plant => plant.Id)];
        string[] meterIds = [.. community.Meters.Select(holding => holding.Meter)];

        CheckSize();
        CheckUnique(ownerIds, "member or plant");
        CheckReadings(community.Consumption, nameof(community.Consumption), [.. memberIds, .. meterIds]);
        CheckReadings(community.Generation, nameof(community.Generation), [.. ownerIds, .. meterIds]);
        CheckReadings(community.Forecasts, nameof(community.Forecasts), memberIds);
        CheckMeters([.. ownerIds]);
        TermsCheck.Run(community, findings);

        findings.ThrowIfErrors();
    }

    private void CheckSize()
    {
        var count = community.Members.Count;
        if (count is 0 or > Limits.Members)
            findings.Error($"A community needs 1 to {Limits.Members} members, and this one has {count}.");
    }

    private void CheckUnique(IEnumerable<string> ids, string kind)
    {
        foreach (var (id, count) in ids.CountBy(id => id))
        {
            if (count > 1)
                findings.Error($"\"{id}\" names more than one {kind}.");
        }
    }

    private void CheckReadings(Readings readings, string name, HashSet<string> knownIds)
    {
        CheckUnique(readings.Ids, $"column of {name}");

        var intervals = community.Timeline.Count;
        if (readings.Ids.Count > 0 && readings.Count != intervals)
            findings.Error($"{name} has {readings.Count} intervals, but the timeline has {intervals}.");

        foreach (var id in readings.Ids.Except(knownIds))
            findings.Error($"{name} has a column for the unknown \"{id}\".{Spelling.Hint(id, knownIds)}");
    }

    private void CheckMeters(HashSet<string> ownerIds)
    {
        if (community.Meters.Count == 0)
            return;

        foreach (var holding in community.Meters.Where(holding => !ownerIds.Contains(holding.Holder)))
        {
            findings.Error(
                $"Meter \"{holding.Meter}\" is held by \"{holding.Holder}\", which is no member or plant."
                    + Spelling.Hint(holding.Holder, ownerIds)
            );
        }

        foreach (var overlap in MeterCheck.Overlaps(community.Meters, community.Members))
            findings.Error(new Place($"Meters[{overlap.Holding}]"), overlap.Problem);
    }
}
