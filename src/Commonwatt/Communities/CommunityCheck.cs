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

    /// <summary>
    /// What is wrong with the host of an invited member. Null if nothing is, or if it is not invited.
    /// </summary>
    /// <param name="guest">Any member.</param>
    /// <param name="accessById">The access of every member.</param>
    public static string? HostProblem(Member guest, Dictionary<string, Access> accessById)
    {
        if (guest.Access != Access.Invited)
            return null;

        if (guest.InvitedBy is not { } host)
            return $"{UserText.Quote(guest.Id)} is invited, but by nobody. Name the host in invited_by.";

        var invitation = $"{UserText.Quote(guest.Id)} is invited by {UserText.Quote(host)}";
        if (!accessById.TryGetValue(host, out var hostAccess))
            return $"{invitation}, who is not a member. Correct invited_by.{Spelling.Hint(host, accessById.Keys)}";

        if (!hostAccess.MaySell())
            return $"{invitation}, who does not sell. Name a host whose access is primary or seller.";

        return null;
    }

    private void CheckAll()
    {
        var plantIds = community.Plants.Select(plant => plant.Id).ToList();

        CheckSize();
        CheckUnique(community.MemberIds.Concat(plantIds), "member or plant");
        CheckReadings(community.Consumption, nameof(community.Consumption), memberIds);
        CheckReadings(community.Generation, nameof(community.Generation), [.. memberIds, .. plantIds]);
        CheckReadings(community.Forecasts, nameof(community.Forecasts), memberIds);
        CheckHosts();
        foreach (var plant in community.Plants)
            CheckPlant(plant);
        CheckTariffs();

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

    private void CheckHosts()
    {
        var accessById = community
            .Members.DistinctBy(member => member.Id)
            .ToDictionary(member => member.Id, member => member.Access);

        foreach (var member in community.Members)
        {
            if (HostProblem(member, accessById) is { } problem)
                findings.Error(problem);
        }
    }

    private void CheckPlant(Plant plant)
    {
        if (!community.Generation.Ids.Contains(plant.Id))
            findings.Error($"Plant \"{plant.Id}\" has no column in Generation.");

        if (community.Members.All(member => plant.ShareOf(member) == 0))
            findings.Error($"Nobody has a share of plant \"{plant.Id}\". Give a member a share above 0.");

        foreach (var id in plant.Shares.Keys.Except(memberIds))
        {
            var hint = Spelling.Hint(id, memberIds);
            findings.Error($"Plant \"{plant.Id}\" has a share for \"{id}\", who is not a member.{hint}");
        }
    }

    private void CheckTariffs()
    {
        var intervals = community.Timeline.Count;
        var membersTariffs = community.Members.SelectMany(member => member.Tariffs);

        foreach (var tariff in membersTariffs.Concat([community.BuyPrice, community.SellPrice]))
        {
            if (!tariff.IsFlat && tariff.Count != intervals)
                findings.Error($"A tariff has {tariff.Count} prices, but the timeline has {intervals} intervals.");
        }
    }
}
