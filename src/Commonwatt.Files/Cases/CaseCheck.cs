namespace Commonwatt.Files;

/// <summary>
/// Checks that a case's members and meters fit its terms on every day. <see cref="CommunityCheck"/> would find most of
/// these faults too, but could not name their lines.
/// </summary>
internal sealed class CaseCheck(CaseSettings settings, MeteredCase metered, Community community, Findings findings)
{
    private readonly Roster roster = metered.Roster;
    private readonly Dated<Community> terms = community.Terms();
    private readonly DayRange daysRead = community.Timeline.AllDays;

    public void Run()
    {
        foreach (var history in roster.Histories)
            CheckMember(history);

        foreach (var claim in metered.Meters.Claims.Where(claim => claim.Tariff is not null))
            CheckTariff(claim.Tariff!, metered.Meters.DaysHeld(claim), claim.Place);

        CheckTariffsAreUsed();
        CheckMembersHoldMeters();
        CheckShares();
        CheckAllocation();
    }

    private void CheckMember(Dated<ListedMember> history)
    {
        CheckFirstRow(history.Versions[0]);

        foreach (var (days, listed) in history.During(DayRange.Always))
        {
            var member = listed.Member;
            if (member.LocalTariff is { } tariff)
                CheckTariff(tariff, days.Within(member.Membership), RowThatFills("tariff", history, days.First));

            if (member.Battery is not null && !community.Netting)
                RejectBattery(member, RowThatFills("battery_kwh", history, days.First));

            if (member.Access == Access.Invited)
                CheckHost(member, days, listed.Row.Place);
        }
    }

    /// <summary>The place of the latest row up to a day that fills a column.</summary>
    private static Place RowThatFills(string column, Dated<ListedMember> history, DateOnly day)
    {
        var rows = history.During(DayRange.Between(first: null, day)).Select(version => version.Value.Row);
        return rows.Last(row => row.Cells.Has(column)).Place;
    }

    /// <summary>
    /// Whether a member belonged before its first row is anyone's guess, unless that is no billed day.
    /// </summary>
    private void CheckFirstRow(ListedMember first)
    {
        if (first.Row.From is not { } from || from <= daysRead.First || from <= first.Member.Joins)
            return;

        findings.Error(
            first.Row.Place,
            $"{UserText.Quote(first.Member.Id)} has no row for the days before {IsoText.Of(from)}. "
                + "Add one with an empty cell in \"from\". If the member joins on that day, put it in \"joins\"."
        );
    }

    private void CheckTariff(string name, DayRange days, Place place)
    {
        var lacking = terms.During(days.Within(daysRead)).FirstOrDefault(version => version.Value.LacksTariff(name));
        if (lacking is null)
            return;

        var isAddedLater = terms.Versions.Any(version => !version.LacksTariff(name));
        var when = isAddedLater ? $" on {IsoText.Of(lacking.Days.First)}" : "";
        var hint =
            name == "default"
                ? $" The usual one is called {UserText.Quote(LocalTariff.Standard)}."
                : Spelling.Hint(name, lacking.Value.LocalTariffs.Keys);
        findings.Error(
            place,
            $"there is no tariff {UserText.Quote(name)}{when}. Correct the name, or give the tariff its prices under "
                + $"[tariffs.{name}] in {SettingsFile.Name}.{hint}"
        );
    }

    /// <summary>Any name makes a tariff, so a misspelt one shows only in that nobody is on it.</summary>
    private void CheckTariffsAreUsed()
    {
        var ofMembers = terms.Versions.SelectMany(version => version.Members).Select(member => member.LocalTariff);
        var ofMeters = metered.Meters.Claims.Select(claim => claim.Tariff);
        HashSet<string?> used = [LocalTariff.Standard, .. ofMembers, .. ofMeters];

        var latest = settings.Terms.Versions[^1];
        foreach (var name in latest.LocalTariffs.Keys.Where(name => !used.Contains(name)))
        {
            var place = latest.Given.PlaceOf(latest.Given.KeysUnder($"tariffs.{name}").First());
            var problem = $"nobody is on the tariff {UserText.Quote(name)}.";

            if (Spelling.Slip(name, [LocalTariff.Standard]) is null)
            {
                findings.Warn(
                    place,
                    $"{problem} Correct its name, or give it in the column \"tariff\" of members.csv."
                );
            }
            else
            {
                findings.Error(place, $"{problem} If it is everyone's, call it \"{LocalTariff.Standard}\".");
            }
        }
    }

    /// <summary>
    /// A tenant's move may be entered in meters.csv alone, which does not end or begin its membership.
    /// </summary>
    private void CheckMembersHoldMeters()
    {
        var claimsByHolder = metered.Meters.Claims.ToLookup(claim => claim.Holder);
        var ownColumns = community
            .Consumption.Ids.Concat(community.Generation.Ids)
            .Except(metered.Meters.Ids)
            .ToHashSet();

        foreach (var member in community.Members.Where(member => !ownColumns.Contains(member.Id)))
        {
            var claims = claimsByHolder[member.Id].ToList();
            var belongs = member.Membership.Within(daysRead);
            if (belongs.IsEmpty || !claims.Exists(claim => claim.IsFromMetersFile))
                continue;

            var first = claims.MinBy(claim => claim.Days.First)!;
            if (first.Days.First > belongs.First)
                WarnOfMemberWithoutMeter(first, $"before {IsoText.Of(first.Days.First)}", column: "joins");

            var last = claims.MaxBy(claim => claim.Days.Last)!;
            if (last.Days.Last < belongs.Last)
                WarnOfMemberWithoutMeter(last, $"after {IsoText.Of(last.Days.Last)}", column: "leaves");
        }
    }

    private void WarnOfMemberWithoutMeter(MeterClaim claim, string when, string column) =>
        findings.Warn(
            claim.Place,
            $"{UserText.Quote(claim.Holder)} holds no meter {when}, but is a member then, with its share and any "
                + $"monthly fee. If it {column} on that day, give the day in the column \"{column}\" of members.csv."
        );

    private void RejectBattery(Member member, Place place) =>
        findings.Error(
            place,
            $"{UserText.Quote(member.Id)} has a battery, but {CaseSettings.NettingKey} is false, so the readings are "
                + "those of a meter that has already seen the battery. Empty battery_kwh, or turn netting on."
        );

    private void CheckHost(Member guest, DayRange days, Place place)
    {
        foreach (var (_, inForce) in terms.During(days))
        {
            var accessById = inForce.Members.ToDictionary(member => member.Id, member => member.Access);
            if (TermsCheck.HostProblem(guest, accessById) is { } problem)
                findings.Error(place, problem);
        }
    }

    private void CheckShares()
    {
        foreach (var plant in roster.Plants)
        {
            if (terms.Versions.Any(version => TermsCheck.IsShared(plant.Id, version)))
                continue;

            findings.Error(
                settings.Tables.Members?.Place ?? plant.Place,
                $"every share of the plant {UserText.Quote(plant.Id)} is 0. Give a member a share above 0."
            );
        }
    }

    /// <summary>Files that contradict each other stop only a design that bills what they say.</summary>
    private void CheckAllocation()
    {
        var conflicts = metered.AllocationConflicts;
        if (conflicts.Count == 0)
            return;

        var designs = settings.Terms.During(daysRead).Select(version => version.Value.Design);
        if (designs.Any(design => design.SharedBy == Sharer.Operator))
            throw new InputException(conflicts);

        findings.Warn($"The grid operator's allocation is left out, as its files disagree about it. {conflicts[0]}");
    }
}
