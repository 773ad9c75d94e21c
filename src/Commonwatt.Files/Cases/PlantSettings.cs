using NodaTime;

namespace Commonwatt.Files;

/// <summary>A table <c>[[plants]]</c>: the plant, and where its output and its shares come from if not from the usual tables.</summary>
internal sealed record PlantSettings(Plant Plant, Owner Owner, InputFile? Output, InputFile? Coefficients)
{
    public static List<PlantSettings> Read(Settings settings, Func<string, InputFile> file)
    {
        var plants = new List<PlantSettings>();
        foreach (var key in SettingsFile.Plants(settings).Select(number => $"plants.{number}."))
        {
            var (cost, scale) = (settings.Price(key + "cost"), settings.Number(key + "scale", 0, Limits.Factor));
            var (meter, output, coefficients) = (
                settings.Text(key + "meter"),
                settings.Text(key + "file"),
                settings.Text(key + "coefficients")
            );
            if (
                settings.Required(key + "id", CaseReader.SettingsName, "id = \"roof\" under [[plants]]") is null
                || settings.Text(key + "id") is not { } id
            )
            {
                continue;
            }

            if (plants.Any(other => other.Plant.Id == id))
            {
                settings.Reject(key + "id", "Another plant has that id. Give each its own.");
                continue;
            }

            plants.Add(
                new PlantSettings(
                    new Plant
                    {
                        Id = id,
                        CostPerKwh = cost ?? 0,
                        Scale = scale ?? 1,
                    },
                    new Owner(id, meter, settings.PlaceOf(key + "id"), IsPlant: true),
                    output is null ? null : file(output),
                    coefficients is null ? null : file(coefficients)
                )
            );
        }

        return plants;
    }

    /// <summary>The output in its file. A simulated year is moved onto the hours from one time to another.</summary>
    public List<Series> ReadOutput(DateTimeZone zone, long from, long to)
    {
        var download = DownloadFile.Read(Output!, zone);
        var channels = download.Channels.FindAll(channel =>
            download.Currency is null && channel.Direction == Direction.Export
        );
        if (channels.Count == 0)
        {
            throw new InputException(
                Output!.Place,
                "the file has no output of a plant. Name PVGIS's hourly data with PV power, or a meter's export."
            );
        }

        return channels.ConvertAll(channel =>
            (
                download.Format == Formats.Pvgis
                    ? channel with
                    {
                        Readings = Moved(channel.Readings, from, to),
                    }
                    : channel
            ).ToSeries(Plant.Id) with
            {
                IsDownload = true,
            }
        );
    }

    private List<Reading> Moved(List<Reading> readings, long from, long to)
    {
        static DateTime Utc(long second) => DateTime.UnixEpoch.AddSeconds(second);
        var exact = readings.ToDictionary(reading => reading.Start);
        var latest = readings
            .GroupBy(reading => (Utc(reading.Start).Month, Utc(reading.Start).Day, Utc(reading.Start).Hour))
            .ToDictionary(hour => hour.Key, hour => hour.Last());
        var (moved, borrowed) = (new List<Reading>(), new List<int>());
        for (
            var start = from - (from % 3600 + 3600) % 3600;
            start < to && moved.Count < Limits.Intervals;
            start += 3600
        )
        {
            var time = Utc(start);
            if (!exact.TryGetValue(start, out var reading))
            {
                if (
                    !latest.TryGetValue((time.Month, time.Day, time.Hour), out reading)
                    && !(time is { Month: 2, Day: 29 } && latest.TryGetValue((2, 28, time.Hour), out reading))
                )
                {
                    reading = readings[0] with { Value = Series.Missing };
                }
                else
                {
                    borrowed.Add(Utc(reading.Start).Year);
                }
            }

            moved.Add(reading with { Start = start, End = start + 3600 });
        }

        if (borrowed.Count > 0)
        {
            Output!.Findings.Warn(
                Output.Place,
                $"{borrowed.Count} hours of the case lie outside the file's period, and take its output of {borrowed.Max()} on the same date."
            );
        }

        return moved;
    }
}
