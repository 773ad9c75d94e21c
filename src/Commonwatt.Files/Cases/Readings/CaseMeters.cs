namespace Commonwatt.Files;

/// <summary>A case's meters with their holders, under the ids that their columns of readings get.</summary>
internal sealed class CaseMeters
{
    private readonly ILookup<string, MeterClaim> claimsByMeter;
    private readonly Dictionary<string, Member> memberById;

    // The downloads' ids that are not their meter's id here.
    private readonly Dictionary<string, string> meterOfDownload = [];

    private readonly HashSet<string> judgedAlone;

    /// <param name="claims">Each is about one meter, whose id is spelt as in the readings.</param>
    /// <param name="roster">The members and plants.</param>
    /// <param name="downloads">The downloads.</param>
    /// <param name="columnNames">The names of the columns of consumption.csv and generation.csv.</param>
    public CaseMeters(List<MeterClaim> claims, Roster roster, MeterFolder downloads, HashSet<string> columnNames)
    {
        memberById = roster.Members.ToDictionary(member => member.Id);

        var asWritten = claims.ToLookup(claim => claim.Meters);
        KeepApartFromOwners(asWritten, roster);
        JoinUnnamed(asWritten, downloads);

        Claims =
        [
            .. claims
                .Select(claim => claim with { Meters = MeterOf(claim.Meters) })
                .DistinctBy(claim => claim.ToHolding()),
        ];
        claimsByMeter = Claims.ToLookup(claim => claim.Meters);

        var alone = claimsByMeter.Where(meter => !IsPlainlyHeld([.. meter], columnNames));
        judgedAlone = [.. alone.Select(meter => meter.Key)];
    }

    /// <summary>One for each meter and holder.</summary>
    public List<MeterClaim> Claims { get; }

    public IEnumerable<string> Ids => claimsByMeter.Select(meter => meter.Key);

    /// <summary>The ids of the members and plants that name several meters, of which only some were found.</summary>
    public IReadOnlyCollection<string> PartlyMetered { get; init; } = [];

    /// <summary>The id of the meter that a download's id stands for.</summary>
    public string MeterOf(string downloadId) => meterOfDownload.GetValueOrDefault(downloadId, downloadId);

    public IEnumerable<MeterClaim> ClaimsOn(string meter) => claimsByMeter[meter];

    /// <summary>
    /// The id under which a meter's readings are checked for gaps. Meters that a member simply lists may follow each
    /// other without dates, as when one was replaced, so they are checked together under its id. Any other meter must
    /// have readings on all the days on which it is held.
    /// </summary>
    public string CheckedAs(string meter)
    {
        var holder = claimsByMeter[meter].First().Holder;
        return judgedAlone.Contains(meter) || judgedAlone.Contains(holder) ? meter : holder;
    }

    /// <summary>
    /// The members and plants whose readings those of an id are, each with the days on which they are.
    /// </summary>
    /// <param name="id">A member's, a plant's, or what <see cref="CheckedAs"/> gives.</param>
    public IEnumerable<(string Holder, DayRange Days)> HoldersOf(string id)
    {
        if (!claimsByMeter.Contains(id) || CheckedAs(id) != id)
            return [(id, memberById.GetValueOrDefault(id)?.Membership ?? DayRange.Always)];

        return claimsByMeter[id].Select(claim => (claim.Holder, DaysHeld(claim)));
    }

    /// <summary>The same without the days.</summary>
    public IEnumerable<string> HolderIdsOf(string id) => HoldersOf(id).Select(holder => holder.Holder);

    public DayRange DaysHeld(MeterClaim claim) => claim.DaysHeld(memberById);

    /// <summary>Whether a meter has one holder for good, and no column of its own in the tables.</summary>
    private static bool IsPlainlyHeld(MeterClaim[] claims, HashSet<string> columnNames) =>
        claims is [{ IsFromMetersFile: false } only]
        && only.Days == DayRange.Always
        && (only.Meters == only.Holder || !columnNames.Contains(only.Meters));

    /// <summary>
    /// A column with a member's id is that member's, even if another member names a meter with the same id. So such a
    /// meter gets an id of its own. Only meters.csv can give the column away.
    /// </summary>
    private void KeepApartFromOwners(ILookup<string, MeterClaim> claims, Roster roster)
    {
        foreach (var id in roster.OwnerIds.Where(claims.Contains))
        {
            if (!claims[id].Any(claim => claim.IsFromMetersFile || claim.Holder == id))
                meterOfDownload[id] = $"{id} (meter)";
        }
    }

    /// <summary>A member's files without an id are downloads of one meter, so they must not add up.</summary>
    private void JoinUnnamed(ILookup<string, MeterClaim> claims, MeterFolder downloads)
    {
        var unnamed = downloads
            .Channels.Where(channel => channel.IsUnnamed)
            .Select(channel => channel.Meter)
            .Distinct();
        var unlisted = unnamed.Where(id => claims.Contains(id) && !claims[id].Any(claim => claim.IsFromMetersFile));

        foreach (
            var ids in unlisted.GroupBy(id => string.Join('\n', claims[id].Select(claim => (claim.Holder, claim.Days))))
        )
        {
            var meter = MeterOf(ids.First());
            foreach (var id in ids)
                meterOfDownload[id] = meter;
        }
    }
}
