using NodaTime;

namespace Commonwatt.Files;

/// <summary>
/// Starts a case from a pile of downloads. It copies them, and writes settings and a members.csv for the user to fill
/// in, with a member for each meter.
/// </summary>
internal sealed class CaseStarter
{
    /// <summary>Has the prices and the plants' simulations, which must stay out of the meters' folder.</summary>
    private const string OtherDownloadsFolder = "downloads";

    private const string Introduction =
        "# In members.csv, give each member an id and a name. "
        + "One with several meters gets one row, with spaces between them.\n"
        + "# Put later downloads in meters/: where they overlap, each reading counts once.\n";

    private readonly OutputFolder folder;
    private readonly HashSet<string> takenNames = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> meterIds = [];
    private readonly List<string> priceFiles = [];
    private readonly List<string> plantFiles = [];

    private CaseStarter(OutputFolder folder) => this.folder = folder;

    /// <summary>Writes the case, and returns the ids of its meters.</summary>
    /// <param name="downloads">The files, and what they hold.</param>
    /// <param name="zone">The community's time zone, or null to take it from the downloads.</param>
    /// <param name="folder">Where the case goes.</param>
    /// <exception cref="InputException">The downloads do not make a case.</exception>
    public static List<string> Write(IReadOnlyList<Inspection> downloads, DateTimeZone? zone, OutputFolder folder)
    {
        RejectPlainTables(downloads);
        zone ??= HomeZoneOf(downloads);

        var starter = new CaseStarter(folder);
        foreach (var download in downloads)
            starter.Add(download);

        var meters = starter.meterIds.Distinct().ToList();
        if (meters.Count == 0)
            throw new InputException("None of these files has meter readings. Add a download for each member.");

        starter.WriteMembers(meters);
        starter.WriteSettings(zone);
        return meters;
    }

    private static void RejectPlainTables(IReadOnlyList<Inspection> files)
    {
        if (files.FirstOrDefault(file => file.Download.Format == "plain") is not { } table)
            return;

        throw new InputException(
            new Place(table.File),
            "this is a plain table, not a download. "
                + "Leave it out here, and copy it into the case as consumption.csv or generation.csv."
        );
    }

    /// <summary>Readings tell better than prices where a community is, as a market may span several zones.</summary>
    private static DateTimeZone HomeZoneOf(IReadOnlyList<Inspection> files)
    {
        var readingsFirst = files.Select(file => file.Download).OrderBy(download => download.HoldsPrices);
        if (readingsFirst.FirstOrDefault(download => download.Zone is not null)?.Zone is { } zone)
            return zone;

        throw new InputException(
            "These files do not tell where the community is. Add --time-zone, such as --time-zone Europe/Madrid."
        );
    }

    private void Add(Inspection file)
    {
        if (file.Download.HoldsPrices)
        {
            priceFiles.Add(Copy(file.File, OtherDownloadsFolder));
        }
        else if (file.Download.Format == Formats.Pvgis)
        {
            plantFiles.Add(Copy(file.File, OtherDownloadsFolder));
        }
        else
        {
            var copyName = Copy(file.File, MeterFolder.Name);
            meterIds.AddRange(file.Download.Channels.Select(channel => MeterIdOf(channel, copyName)));
        }
    }

    /// <summary>Copies a file into a folder of the case, and returns the copy's name within the case.</summary>
    private string Copy(string path, string subfolder)
    {
        var copyName = $"{subfolder}/{TakeFreeName(path)}";

        using var original = File.OpenRead(path);
        using var copy = folder.Create(copyName);
        original.CopyTo(copy);
        return copyName;
    }

    /// <summary>
    /// Portals give everyone's download the same name, so a repeat gets a number. A file's name may be its meter's id,
    /// and spaces stand between ids, so underscores replace any spaces in it.
    /// </summary>
    private string TakeFreeName(string path)
    {
        var name = Path.GetFileName(path).Replace(' ', '_');
        while (!takenNames.Add(name))
            name = $"{Path.GetFileNameWithoutExtension(name)}-{takenNames.Count + 1}{Path.GetExtension(name)}";

        return name;
    }

    /// <summary>A meter that its file does not name is called after the file, and so now after the copy.</summary>
    private static string MeterIdOf(Channel channel, string copyName)
    {
        if (!channel.IsUnnamed)
            return channel.Meter;

        return Format.IdOf(copyName);
    }

    private void WriteMembers(List<string> meters)
    {
        using var table = folder.CreateTable("members", ["id", "name", "meter", "share", "joins", "leaves"]);
        foreach (var meter in meters)
            table.Text(meter).Text(null).Text(meter).Number(1).Text(null).Text(null).EndRow();
    }

    private void WriteSettings(DateTimeZone zone)
    {
        using var file = folder.CreateText(SettingsFile.Name);
        file.Write(
            $"""
            {Introduction}
            name = "Our energy community"
            time_zone = "{zone.Id}"
            currency = "{LikelyCurrency(zone.Id)}"

            # These prices per kWh are only examples. Replace them with what members pay the grid, and get from it.
            [grid]
            buy_price = 0.25
            sell_price = 0.06
            {SuggestedPrices()}
            {PlantTables()}[market]
            design = "dynamic-key"   # "commonwatt compare" shows what the others would give
            local_fee = 0.0          # the grid's charge per local kWh, paid by the buyer

            [data]
            gaps = "skip"   # or "estimate" missing readings from like days, or "refuse" to bill with any

            """
        );
    }

    /// <summary>It is only a first guess, for the user to correct.</summary>
    private static string LikelyCurrency(string zoneId)
    {
        const string AustralianMarketTime = "Etc/GMT-10";

        if (zoneId == "Europe/London")
            return "GBP";

        if (zoneId == AustralianMarketTime || zoneId.StartsWith("Australia/", StringComparison.Ordinal))
            return "AUD";

        return zoneId.StartsWith("America/", StringComparison.Ordinal) ? "USD" : "EUR";
    }

    /// <summary>A line for each download of prices. It is a comment, as a market's price is not yet a tariff.</summary>
    private string SuggestedPrices()
    {
        var lines = priceFiles.Select(name =>
            $"# buy_price = {{ file = {SettingsFile.Literal(name)}, factor = 1, add = 0.0 }}\n"
        );
        return string.Concat(lines);
    }

    /// <summary>A plant for each simulation, with an empty line after it.</summary>
    private string PlantTables()
    {
        var tables = plantFiles.Select(
            (name, index) => $"[[plants]]\nid = \"plant{index + 1}\"\nfile = {SettingsFile.Literal(name)}\n\n"
        );
        return string.Concat(tables);
    }
}
