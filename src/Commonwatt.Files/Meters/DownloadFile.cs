using NodaTime;

namespace Commonwatt.Files;

/// <summary>Reads a grid operator's, a tool's or a market's download, whose format it tells from the content.</summary>
internal static class DownloadFile
{
    public const string PlainLayout =
        "To use it, bring it into the plain layout: a table with a column \"start\", such as 2025-06-30T14:00, and a column of kWh for each member, "
        + "saved as consumption.csv or generation.csv.";

    /// <summary>Without a zone, local times are those of the format's home.</summary>
    public static Download Read(InputFile file, DateTimeZone? zone) => TryRead(file, zone) ?? throw Unknown(file);

    public static InputException Unknown(InputFile file) =>
        new(file.Place, $"this is no download that Commonwatt knows. {FileStart.Describe(file)} {PlainLayout}");

    public static Download? TryRead(InputFile file, DateTimeZone? zone)
    {
        if (
            (
                file.Head(64).Where(b => b is > 0x20 and < 0x7F).FirstOrDefault() == '<'
                    ? GreenButton.Read(file)
                    : ReadTable(file, zone)
            )
            is not { } download
        )
        {
            return null;
        }

        var channels = download
            .Channels.ConvertAll(channel =>
                channel with
                {
                    Readings = Overlaps.Resolve(channel.Readings, file.Findings),
                }
            )
            .FindAll(channel => channel.Readings.Count > 0);
        var all = channels.SelectMany(channel => channel.Readings);
        if (
            all.FirstOrDefault(reading => download.Currency is null && reading.Value > Quantity.Kwh.MaxUnits) is
            { End: not 0 } huge
        )
        {
            file.Findings.Error(
                huge.Place,
                $"the reading of {new Energy(huge.Value)} kWh passes the limit of {Limits.Kwh}. Correct or remove it."
            );
        }

        file.Findings.ThrowIfErrors();
        if (all.All(reading => reading.IsMissing))
        {
            throw new InputException(
                file.Place,
                $"the file has the format {download.Format}, but no readings of electricity. Download it again for a period with data, or remove it."
            );
        }

        if (all.Count(reading => reading.Estimated && !reading.IsMissing) is > 0 and var estimates)
            file.Findings.Warn(file.Place, $"{estimates} of its readings are the operator's estimates.");

        // A column for export stays blank at a meter that has none.
        var importers = channels
            .Where(channel => channel.Direction == Direction.Import)
            .Select(channel => channel.Meter)
            .ToHashSet();
        channels.RemoveAll(channel =>
            channel.Direction == Direction.Export
            && importers.Contains(channel.Meter)
            && channel.Readings.TrueForAll(reading => reading.IsMissing)
        );
        return download with { Channels = channels };
    }

    private static Download? ReadTable(InputFile file, DateTimeZone? zone)
    {
        using var table = Table.Find(
            file,
            cells => Formats.All.Any(format => format.HasHeader(cells)),
            ExtraCells.Allowed
        );
        if (table is null)
            return null;
        var format = Formats.All.First(format => format.HasHeader(table.Header));
        var home = DateTimeZoneProviders.Tzdb[format.Home ?? "UTC"];
        var (winter, summer) = (Instant.FromUtc(2024, 1, 1, 0, 0), Instant.FromUtc(2024, 7, 1, 0, 0));
        if (
            zone is not null
            && format is Layout { TimesIn: null, Home: not null } or Eda or Edc or DayPerRow
            && zone.Id != "Atlantic/Canary"
            && (zone.GetUtcOffset(winter), zone.GetUtcOffset(summer))
                != (home.GetUtcOffset(winter), home.GetUtcOffset(summer))
        )
        {
            file.Findings.Warn(
                file.Place,
                $"such files come from {home.Id}, but any local times in it are read as {zone.Id}. Check the time zone."
            );
        }

        return format.Read(table, zone ?? home);
    }
}
