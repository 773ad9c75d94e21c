using NodaTime;

namespace Commonwatt.Files;

/// <summary>Starts a case from a pile of downloads: it copies them, and writes settings and a members.csv to fill in.</summary>
internal static class CaseStarter
{
    public static List<string> Write(IReadOnlyList<Inspection> downloads, DateTimeZone? zone, OutputFolder folder)
    {
        if (downloads.FirstOrDefault(file => file.Download.Format == "plain") is { } plain)
        {
            throw new InputException(
                new Place(plain.File),
                "this is a plain table, not a download. Leave it out here, and copy it into the case as consumption.csv or generation.csv."
            );
        }

        zone ??= downloads
            .OrderBy(file => file.Download.Currency is not null)
            .Select(file => file.Download.Zone)
            .FirstOrDefault(home => home is not null)
            ?? throw new InputException(
                "These files do not tell where the community is. Add --time-zone, such as --time-zone Europe/Madrid."
            );

        // Portals give everyone's download the same name, and a file's name may be its meter's id.
        var (names, meters, prices, plants) = (
            new HashSet<string>(StringComparer.OrdinalIgnoreCase),
            new List<string>(),
            new List<string>(),
            new List<string>()
        );
        foreach (var file in downloads)
        {
            var isMeter = file.Download is { Currency: null, Format: not Formats.Pvgis };
            var name = Path.GetFileName(file.File).Replace(' ', '_');
            while (!names.Add(name))
                name = $"{Path.GetFileNameWithoutExtension(name)}-{names.Count + 1}{Path.GetExtension(name)}";
            name = isMeter ? $"{MeterFolder.Name}/{name}" : $"downloads/{name}";
            using (
                Stream source = File.OpenRead(file.File),
                    copy = folder.Create(name)
            )
            {
                source.CopyTo(copy);
            }

            (
                isMeter ? meters
                : file.Download.Currency is null ? plants
                : prices
            ).AddRange(
                !isMeter
                    ? [name]
                    : file.Download.Channels.Select(channel =>
                        channel.IsUnnamed
                            ? Format.IdOf(new InputFile(name, name, new DataOptions(), new Findings()))
                            : channel.Meter
                    )
            );
        }

        if ((meters = [.. meters.Distinct()]).Count == 0)
            throw new InputException("None of these files has meter readings. Add a download for each member.");
        using (var table = folder.CreateTable("members", ["id", "name", "meter", "share", "joins", "leaves"]))
            meters.ForEach(meter => table.Text(meter).Text(null).Text(meter).Number(1).Text(null).Text(null).EndRow());
        using var settings = folder.CreateText(CaseReader.SettingsName);
        settings.Write(SettingsText(zone, prices, plants));
        return meters;
    }

    private static string SettingsText(DateTimeZone zone, List<string> prices, List<string> plants) =>
        $$"""
            # In members.csv, give each member an id and a name. One with several meters gets one row, with spaces between them.
            # Put later downloads in meters/: where they overlap, each reading counts once.

            name = "Our energy community"
            time_zone = "{{zone.Id}}"
            currency = "{{zone.Id switch
            {
                "Europe/London" => "GBP",
                "Etc/GMT-10" or ['A', 'u', 's', ..] => "AUD",
                ['A', 'm', ..] => "USD",
                _ => "EUR",
            }}}"

            # These prices per kWh are only examples. Replace them with what members pay the grid, and get from it.
            [grid]
            buy_price = 0.25
            sell_price = 0.06
            {{string.Concat(
                prices.Select(name =>
                    $"# buy_price = {{ file = {SettingsFile.Literal(name)}, factor = 1, add = 0.0 }}\n"
                )
            )}}
            {{string.Concat(
                plants.Select(
                    (name, i) => $"[[plants]]\nid = \"plant{i + 1}\"\nfile = {SettingsFile.Literal(name)}\n\n"
                )
            )}}[market]
            design = "dynamic-key"   # "commonwatt compare" shows what the others would give
            local_fee = 0.0          # the grid's charge per local kWh, paid by the buyer

            [data]
            gaps = "skip"   # or "estimate" missing readings from like days, or "refuse" to bill with any

            """;
}
