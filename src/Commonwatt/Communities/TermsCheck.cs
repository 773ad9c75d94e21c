namespace Commonwatt;

/// <summary>The part of <see cref="CommunityCheck"/> that looks at what may change, in each of its versions.</summary>
internal sealed class TermsCheck(Community terms, DayRange days, Findings findings)
{
    public static void Run(Community community, Findings findings)
    {
        var versions = community.Terms().During(DayRange.Always).ToList();
        foreach (var (days, terms) in versions)
        {
            if (FixedPartChanged(versions[0].Value, terms) is { } part)
                findings.Error($"The change from {IsoText.Of(days.First)} alters {part}, which no change may.");
            else
                new TermsCheck(terms, days, findings).CheckAll();
        }

        foreach (var plant in community.Plants)
        {
            if (!versions.Exists(version => IsShared(plant.Id, version.Value)))
                findings.Error($"Nobody has a share of plant \"{plant.Id}\". Give a member a share above 0.");
        }
    }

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

    /// <summary>Whether any member has a share of a plant under some terms.</summary>
    public static bool IsShared(string plantId, Community terms) =>
        terms.Plants.Any(plant => plant.Id == plantId && terms.Members.Any(member => plant.ShareOf(member) > 0));

    /// <summary>The name of something that two versions must agree on and do not, or null.</summary>
    private static string? FixedPartChanged(Community first, Community later)
    {
        if (ReferenceEquals(first, later))
            return null;

        if (later.Timeline != first.Timeline || later.Currency != first.Currency || later.Netting != first.Netting)
            return "the timeline, the currency or the netting";

        if (later.Consumption != first.Consumption || later.Generation != first.Generation)
            return "the readings";

        if (!later.Meters.SequenceEqual(first.Meters))
            return "the meters";

        if (later.Changes.Count > 0)
            return "the changes";

        if (!later.Plants.Select(plant => plant.Id).SequenceEqual(first.Plants.Select(plant => plant.Id)))
            return "which plants there are";

        var hasSameMembers =
            later.Members.Count == first.Members.Count
            && later
                .Members.Zip(first.Members, (a, b) => a.Id == b.Id && a.Membership == b.Membership)
                .All(same => same);
        return hasSameMembers ? null : "which members there are, or when they join and leave";
    }

    private void CheckAll()
    {
        CheckHosts();
        foreach (var plant in terms.Plants)
            CheckPlant(plant);

        CheckPrices();
        CheckLocalTariffs();
        CheckBatteries();
    }

    private void CheckHosts()
    {
        var accessById = terms
            .Members.DistinctBy(member => member.Id)
            .ToDictionary(member => member.Id, member => member.Access);

        foreach (var member in terms.Members)
        {
            if (HostProblem(member, accessById) is { } problem)
                findings.Error(problem);
        }
    }

    private void CheckPlant(Plant plant)
    {
        var meters = terms.Meters.Where(holding => holding.Holder == plant.Id).ToList();
        if (!terms.Generation.Ids.Contains(plant.Id) && meters.Count == 0)
            findings.Error($"Plant \"{plant.Id}\" has no column in Generation.");

        if (meters.Exists(holding => holding.LocalTariff is not null))
        {
            findings.Error(
                $"A meter of plant \"{plant.Id}\" has a tariff, but members sell its output under their own."
            );
        }

        foreach (var id in plant.Shares.Keys.Except(terms.MemberIds))
        {
            var hint = Spelling.Hint(id, terms.MemberIds);
            findings.Error($"Plant \"{plant.Id}\" has a share for \"{id}\", who is not a member.{hint}");
        }
    }

    private void CheckPrices()
    {
        var intervals = terms.Timeline.Count;
        var ofMembers = terms.Members.SelectMany(member => member.Tariffs);
        var local = terms.LocalTariffs.Values.SelectMany(tariff => new[] { tariff.BuyPrice, tariff.SellPrice });

        foreach (var tariff in ofMembers.Concat(local).Concat([terms.BuyPrice, terms.SellPrice]))
        {
            if (tariff?.Misfit(intervals) is { } problem)
                findings.Error(problem);
        }
    }

    /// <summary>A tariff may be added by a change, so only one that is in use must be there.</summary>
    private void CheckLocalTariffs()
    {
        var daysRead = days.Within(terms.Timeline.AllDays);
        foreach (var member in terms.Members)
        {
            if (terms.LacksTariff(member.LocalTariff) && member.Membership.Overlaps(daysRead))
                RejectTariff(member.LocalTariff);
        }

        foreach (var holding in terms.Meters.Where(holding => terms.LacksTariff(holding.LocalTariff)))
        {
            var holder = terms.Members.FirstOrDefault(member => member.Id == holding.Holder);
            if (holding.DaysHeldBy(holder).Overlaps(daysRead))
                RejectTariff(holding.LocalTariff!);
        }

        void RejectTariff(string name) =>
            findings.Error($"There is no local tariff \"{name}\".{Spelling.Hint(name, terms.LocalTariffs.Keys)}");
    }

    private void CheckBatteries()
    {
        if (terms.Netting)
            return;

        foreach (var member in terms.Members.Where(member => member.Battery is not null))
            findings.Error($"\"{member.Id}\" has a battery, but without netting its meter has already seen that.");
    }
}
