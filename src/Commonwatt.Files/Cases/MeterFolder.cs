using NodaTime;

namespace Commonwatt.Files;

/// <summary>The downloads in a case's folder meters/, by meter.</summary>
internal sealed class MeterFolder(List<Channel> channels)
{
    public const string Name = "meters";

    public IReadOnlyList<string> Ids { get; } = [.. channels.Select(channel => channel.Meter).Distinct()];

    /// <summary>The owners that <see cref="Assign"/> found only some of the meters of.</summary>
    public HashSet<string> InPart { get; } = [];

    /// <summary>The files of a folder, less hidden ones and a spreadsheet's locks.</summary>
    public static string[] Files(string folder) =>
        !Directory.Exists(folder)
            ? []
            :
            [
                .. Directory
                    .EnumerateFiles(
                        folder,
                        "*",
                        new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 4 }
                    )
                    .Where(path =>
                        !Format.Matches(Path.GetFileName(path), @"^(\.|~\$|thumbs\.db$|desktop\.ini$|readme)")
                    )
                    .Order(StringComparer.Ordinal),
            ];

    /// <summary>Null if any file has errors.</summary>
    public static MeterFolder? Read(
        IReadOnlyList<InputFile> files,
        DateTimeZone zone,
        Findings findings,
        CancellationToken cancellation
    )
    {
        var downloads = findings.TryEach(files, (file, own) =>
        {
            cancellation.ThrowIfCancellationRequested();
            var download = DownloadFile.Read(file with { Findings = own }, zone);
            return download.Currency is null
                ? download
                : throw new InputException(
                    file.Place,
                    "these are prices, not readings. Name the file in the settings as the grid's price, as in buy_price = { file = \"prices.csv\" }, and keep it out of meters/."
                );
        });
        return downloads.Contains(null)
            ? null
            : new MeterFolder([.. downloads.SelectMany(download => download!.Channels)]);
    }

    /// <summary>Gives each meter's registers to its owner. An owner that names no meters has the one with its own id.</summary>
    public ILookup<Direction, Series> Assign(IEnumerable<Owner> owners, bool mayLack, Findings findings)
    {
        var (match, owned) = (Names.Matcher(Ids), new Dictionary<string, Owner>());
        foreach (var owner in owners.OrderBy(owner => owner.Meters is null))
        {
            foreach (
                var name in owner.Meters is { } cell
                    ? match(cell) is null
                        ? cell.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                        : [cell]
                    : [owner.Id]
            )
            {
                if (match(name) is not { } id)
                {
                    if (owner.Meters?.Split(' ').Any(other => match(other) is not null) == true)
                        InPart.Add(owner.Id);
                    if (owner.Meters is not null && !mayLack)
                    {
                        findings.Error(
                            owner.Place,
                            $"no file in {Name}/ has the meter {UserText.Quote(name)}. Add its download, or correct the id.{Spelling.Hint(name, Ids)}"
                        );
                    }
                }
                else if (!owned.TryAdd(id, owner) && owner.Meters is not null && owned[id] != owner)
                {
                    findings.Error(
                        owner.Place,
                        $"the meter {UserText.Quote(id)} also belongs to {UserText.Quote(owned[id].Id)}. Give it to one of the two."
                    );
                }
            }
        }

        foreach (
            var channel in channels
                .Where(channel => !owned.ContainsKey(channel.Meter))
                .DistinctBy(channel => channel.Meter)
        )
        {
            findings.Error(
                channel.Readings[0].Place with
                {
                    Line = 0,
                },
                $"the meter {UserText.Quote(channel.Meter)} belongs to no member. Name it in the column \"meter\" of members.csv, or remove the file."
            );
        }

        // An owner's files without an id are downloads of one meter, so where they overlap they do not add up.
        var importers = channels
            .Where(channel => channel.Direction == Direction.Import)
            .Select(channel => channel.Meter)
            .ToHashSet();
        return channels
            .Where(channel => owned.ContainsKey(channel.Meter))
            .GroupBy(channel =>
                (
                    Owner: owned[channel.Meter],
                    Meter: channel.IsUnnamed ? null : channel.Meter,
                    channel.Direction,
                    channel.Register
                )
            )
            .Where(register => !register.Key.Owner.IsPlant || register.Key.Direction == Direction.Export)
            .ToLookup(
                register => register.Key.Direction,
                register =>
                    (
                        register.First() with
                        {
                            Readings = Overlaps.Resolve(register.SelectMany(channel => channel.Readings), findings),
                        }
                    ).ToSeries(register.Key.Owner.Id) with
                    {
                        IsDownload = true,
                        MissingIsZero =
                            register.Key is { Direction: Direction.Export, Owner.IsPlant: false }
                            && register.All(channel => importers.Contains(channel.Meter)),
                    }
            );
    }
}

/// <summary>A member or plant, with the meter ids that it names and where it does.</summary>
internal sealed record Owner(string Id, string? Meters, Place Place, bool IsPlant = false);
