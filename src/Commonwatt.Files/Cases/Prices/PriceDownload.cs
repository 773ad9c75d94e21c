namespace Commonwatt.Files;

/// <summary>
/// A grid price that follows a market's prices, as in <c>buy_price = { file = "spot.csv", factor = 1, add = 0.12 }</c>.
/// </summary>
/// <param name="File">The market's download.</param>
/// <param name="Area">Whose prices to take, if it has those of several areas.</param>
/// <param name="Factor">Multiplies each of the market's prices.</param>
/// <param name="Add">Is then added to each.</param>
internal sealed record PriceDownload(InputFile File, string? Area, Factor Factor, Price Add)
{
    private const int Hour = Stamp.SecondsPerHour;

    /// <summary>The download that a setting describes, or null if it names no file.</summary>
    public static PriceDownload? From(Settings settings, string key, CaseDirectory directory)
    {
        var area = settings.Text($"{key}.area");
        var factor = settings.Number($"{key}.factor", min: -Limits.Factor, max: Limits.Factor) ?? 1;
        var add = settings.Price($"{key}.add") ?? 0;
        if (settings.Text($"{key}.file") is not { } name)
            return null;

        return new PriceDownload(directory.File(name), area, Factor.Of(factor), Price.Of(add));
    }

    /// <summary>Reads the file, and makes the tariff.</summary>
    /// <param name="direction">Which prices to take from a file that has both for buying and for selling.</param>
    /// <param name="timeline">The intervals to give a price to.</param>
    /// <param name="needed">Those of them for which a missing price is an error.</param>
    /// <param name="currency">The case's currency.</param>
    public Tariff Read(Direction direction, Timeline timeline, Period needed, string currency)
    {
        var download = DownloadFile.Read(File, timeline.Zone);
        CheckCurrency(download, currency);

        var channel = ChooseChannel(download, direction);
        var complete = channel with { Readings = WithRepeatedHours(channel.Readings, timeline) };

        var series = complete.ToSeries(channel.Meter);
        var marketPrices = new Price[timeline.Count];
        PriceResampling.ToTimeline(series, column: 0, timeline, needed, marketPrices, File.Findings);

        return WithFactorAndAdd(marketPrices);
    }

    private void CheckCurrency(Download download, string currency)
    {
        if (!download.HoldsPrices)
        {
            throw new InputException(
                File.Place,
                $"these are readings of the format {download.Format}, not prices. "
                    + "Name a download from ENTSO-E, ESIOS or Octopus Agile."
            );
        }

        // Any other factor may be the rate of exchange.
        if (download.Currency != currency && Factor == Factor.Of(1))
        {
            File.Findings.Warn(
                File.Place,
                $"its prices are in {download.Currency}, but the case is in {currency}. "
                    + "Set currency, or give the rate as factor."
            );
        }
    }

    /// <summary>An area that has prices in only one direction uses them for both.</summary>
    private Channel ChooseChannel(Download download, Direction direction)
    {
        // In a download of prices, a channel's meter is the name of its area.
        string[] areas = [.. download.Channels.Select(channel => channel.Meter).Distinct()];
        if (ChooseArea(areas) is not { } area)
        {
            throw new InputException(
                File.Place,
                $"the file has prices for {UserText.List(areas)}. Name one of them as area, beside file."
            );
        }

        var channels = download.Channels.FindAll(channel => channel.Meter == area);
        return channels.Find(channel => channel.Direction == direction) ?? channels[0];
    }

    private string? ChooseArea(string[] areas)
    {
        if (Area is not null)
        {
            var findArea = Names.Matcher(areas);
            return findArea(Area);
        }

        if (areas.Length == 1)
            return areas[0];

        // Spain's downloads list several areas, of which the mainland is the one to take by default.
        return Array.Find(areas, name => name is "Península" or "España");
    }

    /// <summary>Some files list the hour that repeats in autumn once. Its prices then hold for both.</summary>
    private List<Reading> WithRepeatedHours(List<Reading> prices, Timeline timeline)
    {
        var all = new List<Reading>(prices);
        for (var i = 1; i < prices.Count; i++)
        {
            var before = prices[i - 1];
            var holeStart = before.End;
            var isHourMissing = prices[i].Start - holeStart == Hour;
            if (!isHourMissing || !ClocksGoBackAt(holeStart, timeline))
                continue;

            var firstTime = prices.Where(price => price.Start >= holeStart - Hour && price.End <= holeStart);
            all.AddRange(firstTime.Select(AnHourLater));

            var isInCase = holeStart >= timeline.FirstSecond && holeStart < timeline.SecondOf(timeline.Count);
            if (isInCase)
            {
                File.Findings.Warn(
                    before.Place,
                    "the hour that repeats in autumn is listed once, so its prices are used for both."
                );
            }
        }

        return all;
    }

    private static bool ClocksGoBackAt(long second, Timeline timeline) =>
        Timeline.Local(second, timeline.Zone).Offset < Timeline.Local(second - 1, timeline.Zone).Offset;

    private static Reading AnHourLater(Reading price) =>
        price with
        {
            Start = price.Start + Hour,
            End = price.End + Hour,
        };

    private Tariff WithFactorAndAdd(Price[] marketPrices)
    {
        var prices = Array.ConvertAll(marketPrices, price => price * Factor + Add);
        if (Array.Exists(prices, price => Math.Abs(price.PerKwh) > Limits.Price))
        {
            throw new InputException(
                File.Place,
                $"a price passes the limit of {Limits.Price} per kWh. Check factor and add."
            );
        }

        return new Tariff(prices);
    }
}
