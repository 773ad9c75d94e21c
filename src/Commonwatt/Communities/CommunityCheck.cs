namespace Commonwatt;

/// <summary>Checks that the parts of a community fit together. A case folder's reader finds the same faults first, with their lines.</summary>
internal static class CommunityCheck
{
    public static string? HostProblem(Member guest, Dictionary<string, Access> access) =>
        guest.Access != Access.Invited ? null
        : guest.InvitedBy is not { } host
            ? $"{UserText.Quote(guest.Id)} is invited, but by nobody. Name the host in invited_by."
        : !access.TryGetValue(host, out var hosts)
            ? $"{UserText.Quote(guest.Id)} is invited by {UserText.Quote(host)}, who is not a member. Correct invited_by.{Spelling.Hint(host, access.Keys)}"
        : hosts is not (Access.Primary or Access.Seller)
            ? $"{UserText.Quote(guest.Id)} is invited by {UserText.Quote(host)}, who does not sell. Name a host whose access is primary or seller."
        : null;

    public static void Run(Community community)
    {
        var findings = new Findings();
        var members = community.MemberIds.ToHashSet();
        var plants = community.Plants.Select(plant => plant.Id).ToList();

        if (community.Members.Count is 0 or > Limits.Members)
        {
            findings.Error(
                $"A community needs 1 to {Limits.Members} members, and this one has {community.Members.Count}."
            );
        }

        CheckUnique(community.MemberIds.Concat(plants), "member or plant");
        CheckReadings(community.Consumption, nameof(community.Consumption), members);
        CheckReadings(community.Generation, nameof(community.Generation), [.. members, .. plants]);
        CheckReadings(community.Forecasts, nameof(community.Forecasts), members);
        var access = community
            .Members.DistinctBy(member => member.Id)
            .ToDictionary(member => member.Id, member => member.Access);
        foreach (var guest in community.Members)
        {
            if (HostProblem(guest, access) is { } problem)
                findings.Error(problem);
        }

        foreach (var plant in community.Plants)
        {
            if (!community.Generation.Ids.Contains(plant.Id))
                findings.Error($"Plant \"{plant.Id}\" has no column in Generation.");
            if (community.Members.All(member => plant.ShareOf(member) == 0))
                findings.Error($"Nobody has a share of plant \"{plant.Id}\". Give a member a share above 0.");
            foreach (var id in plant.Shares.Keys.Except(members))
            {
                findings.Error(
                    $"Plant \"{plant.Id}\" has a share for \"{id}\", who is not a member.{Spelling.Hint(id, members)}"
                );
            }
        }

        var tariffs = community
            .Members.SelectMany(member => member.Tariffs)
            .Concat([community.BuyPrice, community.SellPrice]);
        foreach (
            var count in tariffs
                .Select(tariff => tariff.Count)
                .Distinct()
                .Where(count => count is not null && count != community.Timeline.Count)
        )
        {
            findings.Error($"A tariff has {count} prices, but the timeline has {community.Timeline.Count} intervals.");
        }

        findings.ThrowIfErrors();

        void CheckUnique(IEnumerable<string> ids, string kind)
        {
            foreach (var (id, _) in ids.CountBy(id => id).Where(id => id.Value > 1))
                findings.Error($"\"{id}\" names more than one {kind}.");
        }

        void CheckReadings(Readings readings, string name, HashSet<string> known)
        {
            CheckUnique(readings.Ids, $"column of {name}");
            if (readings.Ids.Count > 0 && readings.Count != community.Timeline.Count)
            {
                findings.Error(
                    $"{name} has {readings.Count} intervals, but the timeline has {community.Timeline.Count}."
                );
            }

            foreach (var id in readings.Ids.Except(known))
                findings.Error($"{name} has a column for the unknown \"{id}\".{Spelling.Hint(id, known)}");
        }
    }
}
