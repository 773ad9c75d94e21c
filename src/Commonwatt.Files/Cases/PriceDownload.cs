namespace Commonwatt.Files;

/// <summary>A market's prices as a tariff: <c>{ file = "…", factor = 1, add = 0.12 }</c>.</summary>
internal sealed record PriceDownload(InputFile File, string? Area, Factor Factor, Price Add)
{
    public static PriceDownload? From(Settings settings, string key, Func<string, InputFile> file)
    {
        var (area, factor, add) = (
            settings.Text($"{key}.area"),
            settings.Number($"{key}.factor", -Limits.Factor, Limits.Factor),
            settings.Price($"{key}.add")
        );
        return settings.Text($"{key}.file") is { } name
            ? new PriceDownload(file(name), area, Factor.Of(factor ?? 1), Price.Of(add ?? 0))
            : null;
    }

    public Tariff Read(Direction direction, Timeline timeline, Period needed, string currency)
    {
        var download = DownloadFile.Read(File, timeline.Zone);
        if (download.Currency is null)
        {
            throw new InputException(
                File.Place,
                $"these are readings of the format {download.Format}, not prices. Name a download from ENTSO-E, ESIOS or Octopus Agile."
            );
        }

        if (download.Currency != currency && Factor == Factor.Of(1))
        {
            File.Findings.Warn(
                File.Place,
                $"its prices are in {download.Currency}, but the case is in {currency}. Set currency, or give the rate as factor."
            );
        }

        string[] areas = [.. download.Channels.Select(channel => channel.Meter).Distinct()];
        var area =
            Area is not null ? Names.Matcher(areas)(Area)
            : areas.Length == 1 ? areas[0]
            : Array.Find(areas, name => name is "Península" or "España");
        var channel = download
            .Channels.Where(channel => channel.Meter == area)
            .MinBy(channel => channel.Direction != direction)
            ?? throw new InputException(
                File.Place,
                $"the file has prices for {UserText.List(areas)}. Name one of them as area, beside file."
            );

        var prices = new Price[timeline.Count];
        PriceResampling.ToTimeline(
            (channel with { Readings = WithRepeatedHour(channel.Readings, timeline) }).ToSeries(channel.Meter),
            0,
            timeline,
            needed,
            prices,
            File.Findings
        );
        prices = Array.ConvertAll(prices, price => price * Factor + Add);
        return prices.All(price => Math.Abs(price.PerKwh) <= Limits.Price)
            ? new Tariff(prices)
            : throw new InputException(
                File.Place,
                $"a price passes the limit of {Limits.Price} per kWh. Check factor and add."
            );
    }

    /// <summary>Some files list the hour that repeats in autumn once. Its prices then hold for both.</summary>
    private List<Reading> WithRepeatedHour(List<Reading> readings, Timeline timeline)
    {
        var all = new List<Reading>(readings);
        foreach (var (before, after) in readings.Zip(readings.Skip(1)))
        {
            if (
                after.Start - before.End != 3600
                || Timeline.Local(before.End - 1, timeline.Zone).Offset
                    <= Timeline.Local(before.End, timeline.Zone).Offset
            )
            {
                continue;
            }

            all.AddRange(
                readings
                    .Where(reading => reading.Start >= before.End - 3600 && reading.End <= before.End)
                    .Select(reading => reading with { Start = reading.Start + 3600, End = reading.End + 3600 })
            );
            if (before.End >= timeline.FirstSecond && before.End < timeline.SecondOf(timeline.Count))
            {
                File.Findings.Warn(
                    before.Place,
                    "the hour that repeats in autumn is listed once, so its prices are used for both."
                );
            }
        }

        return all;
    }
}
