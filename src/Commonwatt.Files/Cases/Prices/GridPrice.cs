namespace Commonwatt.Files;

/// <summary>
/// The setting <c>grid.buy_price</c> or <c>grid.sell_price</c>. It is a number, the name of a column of prices.csv, or
/// a market's download, which can only be read once the timeline is known.
/// </summary>
/// <param name="Direction">Import for the price of buying from the grid, and export for that of selling to it.</param>
/// <param name="Tariff">The tariff of a number or a column.</param>
/// <param name="Download">The download. If both are null, the setting is in error.</param>
internal sealed record GridPrice(Direction Direction, Tariff? Tariff, PriceDownload? Download)
{
    public static GridPrice From(Settings settings, Direction direction, PriceColumns columns, CaseDirectory directory)
    {
        var name = direction == Direction.Import ? "buy_price" : "sell_price";
        var key = $"grid.{name}";
        if (PriceDownload.From(settings, key, directory) is { } download)
            return new GridPrice(direction, Tariff: null, download);

        var value = settings.Required(key, SettingsFile.Name, example: $"{name} = 0.10 under [grid]");
        if (value is string text && Settings.ParseNumber(text) is null)
            return new GridPrice(direction, ColumnTariff(settings, key, text, columns), Download: null);

        return new GridPrice(direction, FlatTariff(settings, key), Download: null);
    }

    /// <summary>The tariff on a timeline, or null if the setting is in error.</summary>
    /// <param name="timeline">The intervals to give a price to.</param>
    /// <param name="needed">Those of them for which a missing price is an error.</param>
    /// <param name="currency">The case's currency.</param>
    public Tariff? On(Timeline timeline, Period needed, string currency) =>
        Download is null ? Tariff : Download.Read(Direction, timeline, needed, currency);

    private static Tariff? ColumnTariff(Settings settings, string key, string column, PriceColumns columns)
    {
        var tariff = columns.TariffOf(column);
        if (tariff is null)
            settings.Reject(key, columns.AdviceOnUnknown(column));

        return tariff;
    }

    private static Tariff? FlatTariff(Settings settings, string key) =>
        settings.Price(key) is { } perKwh ? Tariff.Flat(perKwh) : null;
}
