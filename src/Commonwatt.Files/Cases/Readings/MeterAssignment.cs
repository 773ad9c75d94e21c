namespace Commonwatt.Files;

/// <summary>Gives each meter to the member or plant that owns it, and makes a series of each register.</summary>
internal sealed class MeterAssignment
{
    private readonly MeterFolder meters;
    private readonly bool mayLackMeters;
    private readonly Findings findings;
    private readonly Func<string, string?> findMeter;
    private readonly Dictionary<string, Owner> ownerByMeter = [];

    private MeterAssignment(MeterFolder meters, bool mayLackMeters, Findings findings)
    {
        this.meters = meters;
        this.mayLackMeters = mayLackMeters;
        this.findings = findings;
        findMeter = Names.Matcher(meters.Ids);
    }

    /// <summary>The registers of energy taken from the grid, each under its owner's id.</summary>
    public List<Series> Imports { get; } = [];

    /// <summary>The registers of energy fed into the grid, each under its owner's id.</summary>
    public List<Series> Exports { get; } = [];

    /// <summary>The ids of the owners that name several meters, of which only some were found.</summary>
    public HashSet<string> PartlyMetered { get; } = [];

    /// <summary>Finds the owner of every meter. A meter that has none, or two, is an error.</summary>
    /// <param name="meters">The downloads.</param>
    /// <param name="owners">The members and plants.</param>
    /// <param name="mayLackMeters">Whether an owner may name a meter that no download has.</param>
    /// <param name="findings">Where errors go.</param>
    public static MeterAssignment Of(
        MeterFolder meters,
        IEnumerable<Owner> owners,
        bool mayLackMeters,
        Findings findings
    )
    {
        var assignment = new MeterAssignment(meters, mayLackMeters, findings);
        assignment.FindOwners(owners);
        assignment.RejectMetersWithoutOwner();
        assignment.MakeSeries();
        return assignment;
    }

    /// <summary>An owner that names no meters has the one with its own id, unless another owner has named it.</summary>
    private void FindOwners(IEnumerable<Owner> owners)
    {
        foreach (var owner in owners)
        {
            if (owner.Meters is not null)
                GiveNamedMeters(owner, owner.Meters);
        }

        foreach (var owner in owners.Where(owner => owner.Meters is null))
        {
            if (findMeter(owner.Id) is { } meter)
                ownerByMeter.TryAdd(meter, owner);
        }
    }

    private void GiveNamedMeters(Owner owner, string written)
    {
        // Spaces stand between ids, but an id that comes from a file's name may have spaces of its own.
        var isOneId = findMeter(written) is not null;
        var names = isOneId ? [written] : written.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        var missing = names.Count(name => findMeter(name) is null);
        if (missing > 0 && missing < names.Length)
            PartlyMetered.Add(owner.Id);

        foreach (var name in names)
        {
            if (findMeter(name) is { } meter)
                Give(meter, owner);
            else if (!mayLackMeters)
                RejectMissingMeter(name, owner);
        }
    }

    private void Give(string meter, Owner owner)
    {
        if (ownerByMeter.TryAdd(meter, owner) || ownerByMeter[meter] == owner)
            return;

        findings.Error(
            owner.Place,
            $"the meter {UserText.Quote(meter)} also belongs to {UserText.Quote(ownerByMeter[meter].Id)}. "
                + "Give it to one of the two."
        );
    }

    private void RejectMissingMeter(string name, Owner owner) =>
        findings.Error(
            owner.Place,
            $"no file in {MeterFolder.Name}/ has the meter {UserText.Quote(name)}. Add its download, or correct the id."
                + Spelling.Hint(name, meters.Ids)
        );

    private void RejectMetersWithoutOwner()
    {
        var unowned = meters.Channels.Where(channel => !ownerByMeter.ContainsKey(channel.Meter));
        foreach (var channel in unowned.DistinctBy(channel => channel.Meter))
        {
            findings.Error(
                new Place(channel.Readings[0].Place.Source),
                $"the meter {UserText.Quote(channel.Meter)} belongs to no member. "
                    + "Name it in the column \"meter\" of members.csv, or remove the file."
            );
        }
    }

    private void MakeSeries()
    {
        var imports = meters.Channels.Where(channel => channel.Direction == Direction.Import);
        var metersWithImport = imports.Select(channel => channel.Meter).ToHashSet();

        var owned = meters.Channels.Where(channel => ownerByMeter.ContainsKey(channel.Meter));
        foreach (var channels in owned.GroupBy(RegisterOf))
        {
            var owner = channels.Key.Owner;
            if (channels.Key.Direction == Direction.Export)
            {
                // A member's meter that reports import is at work, so where it lists no export there was none.
                var reportsImport = channels.All(channel => metersWithImport.Contains(channel.Meter));
                Exports.Add(Join(channels, owner) with { MissingIsZero = reportsImport && !owner.IsPlant });
            }
            else if (!owner.IsPlant)
            {
                // What a plant itself draws from the grid is no member's consumption, and is left out.
                Imports.Add(Join(channels, owner));
            }
        }
    }

    /// <summary>An owner's files without an id are downloads of one meter, so they must not add up.</summary>
    private Register RegisterOf(Channel channel)
    {
        var meter = channel.IsUnnamed ? null : channel.Meter;
        return new Register(ownerByMeter[channel.Meter], meter, channel.Direction, channel.Register);
    }

    /// <summary>One series of all the downloads of a register. Where they overlap, each reading counts once.</summary>
    private Series Join(IEnumerable<Channel> channels, Owner owner)
    {
        var readings = Overlaps.Resolve(channels.SelectMany(channel => channel.Readings), findings);
        var joined = channels.First() with { Readings = readings };
        return joined.ToSeries(owner.Id) with { IsDownload = true };
    }

    /// <summary>What the channels that are downloads of the same register have in common.</summary>
    private sealed record Register(Owner Owner, string? Meter, Direction Direction, string Name);
}
