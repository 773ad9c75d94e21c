namespace Commonwatt.Files;

/// <summary>Reads a setting that is a price: a number, the name of a column of prices.csv, or a table.</summary>
/// <param name="settings">The settings.</param>
/// <param name="direction">Which prices to take from a download that has both for buying and for selling.</param>
/// <param name="columns">The columns of prices.csv.</param>
/// <param name="directory">Where downloads are looked up.</param>
internal sealed class PriceSettings(
    Settings settings,
    Direction direction,
    PriceColumns columns,
    CaseDirectory directory
)
{
    /// <summary>The keys of a table that give its base. It has exactly one of them.</summary>
    public static readonly string[] BaseKeys = ["price", "column", "file"];

    private const int MaxWindows = 1000;

    /// <summary>The price at a key, or null if there is none or it is in error.</summary>
    /// <param name="key">The key.</param>
    /// <param name="otherChoices">A sentence on what else the setting may be, for an error.</param>
    public PriceFormula? Read(string key, string otherChoices = "")
    {
        if (settings.Value(key) is not { } value)
        {
            return settings.KeysUnder(key).FirstOrDefault() is { } first
                ? ReadTable(key, settings.PlaceOf(first))
                : null;
        }

        var isColumn = value is string text && Settings.ParseNumber(text) is null;
        PriceSource? source = isColumn
            ? ColumnAt(key, listsOnlyChanges: false, otherChoices)
            : NumberAt(key, otherChoices);
        return source is null ? null : new PriceFormula(source, settings.PlaceOf(key));
    }

    private PriceFormula? ReadTable(string key, Place place)
    {
        // All keys are asked for even if the base is in error, or they would be reported as unknown.
        var factor = FactorAt($"{key}.factor") ?? Factor.Of(1);
        var factorBelowZero = FactorAt($"{key}.factor_below_zero");
        var add = Read($"{key}.add");
        var floor = Price.Of(settings.Price($"{key}.floor"));
        var cap = Price.Of(settings.Price($"{key}.cap"));
        var zeroWhileNegative = Read($"{key}.zero_while_negative");
        var windows = ReadWindows($"{key}.windows");

        if (floor > cap)
            settings.Reject($"{key}.floor", $"That is above the cap of {cap}. Swap or correct them.");

        // Any factor but 1 may be a rate of exchange, and a price that only gives a sign needs none.
        var mayBeForeign = factor != Factor.Of(1) || key.EndsWith(".zero_while_negative", StringComparison.Ordinal);
        if (ReadBase(key, place, mayBeForeign) is not { } source)
            return null;

        return new PriceFormula(source, place)
        {
            Windows = windows,
            Factor = factor,
            FactorBelowZero = factorBelowZero,
            Add = add,
            Floor = floor,
            Cap = cap,
            ZeroWhileNegative = zeroWhileNegative,
        };
    }

    private PriceSource? ReadBase(string key, Place place, bool mayBeForeign)
    {
        var area = settings.Text($"{key}.area");
        var listsOnlyChanges = settings.Flag($"{key}.steps") ?? false;

        var given = Array.FindAll(BaseKeys, name => settings.Value($"{key}.{name}") is not null);
        if (given is not [var baseKey])
        {
            var found = given.Length == 0 ? "none" : string.Join(" and ", given);
            settings.Reject(place, $"{key} needs one of price, column or file to start from, and has {found}.");
            return null;
        }

        if (area is not null && baseKey != "file")
            settings.Reject($"{key}.area", "That chooses within a file. Remove it, or name a file.");
        if (listsOnlyChanges && baseKey != "column")
            settings.Reject($"{key}.steps", "That is for a column of prices.csv. Remove it, or name a column.");

        return baseKey switch
        {
            "price" => NumberAt($"{key}.price"),
            "column" => ColumnAt($"{key}.column", listsOnlyChanges),
            _ => DownloadAt($"{key}.file", area, mayBeForeign),
        };
    }

    private List<PriceWindow> ReadWindows(string key)
    {
        if (settings.Value(key) is not (null or List<object> { Count: 0 }))
        {
            settings.Reject(
                key,
                "Give it a list of tables, such as [{ from = \"11:00\", until = \"15:00\", price = 0.08 }]."
            );
        }

        var sections = settings.TablesIn(key);
        if (sections.Count > MaxWindows)
        {
            var place = settings.PlaceOf(settings.KeysUnder(key).First());
            throw new InputException(
                place,
                $"{key} passes the limit of {MaxWindows} windows. Use a column of prices.csv."
            );
        }

        var windows = new List<PriceWindow>();
        foreach (var section in sections)
        {
            var priceKey = $"{section}.price";
            if (settings.Value(priceKey) is null && !settings.KeysUnder(priceKey).Any())
            {
                settings.Reject(
                    settings.PlaceOf(settings.KeysUnder(section).First()),
                    $"a window of {key} has no price. Add one."
                );
            }

            if (new WindowSettings(settings, section).Read(Read(priceKey)) is { } window)
                windows.Add(window);
        }

        return windows;
    }

    private Factor? FactorAt(string key) =>
        settings.Number(key, min: -Limits.Factor, max: Limits.Factor) is { } factor ? Factor.Of(factor) : null;

    private PriceSource.Number? NumberAt(string key, string otherChoices = "") =>
        settings.Price(key, otherChoices) is { } perKwh ? new PriceSource.Number(Price.Of(perKwh)) : null;

    private PriceSource.Column? ColumnAt(string key, bool listsOnlyChanges, string otherChoices = "")
    {
        if (settings.Text(key) is not { } name)
            return null;

        if (columns.Find(name) is { } column)
            return new PriceSource.Column(column, listsOnlyChanges);

        settings.Reject(key, $"{columns.AdviceOnUnknown(name)} {otherChoices}".TrimEnd());
        return null;
    }

    private PriceSource.Download? DownloadAt(string key, string? area, bool mayBeForeign)
    {
        if (settings.Text(key) is not { } name)
            return null;

        return new PriceSource.Download(new PriceDownload(directory.File(name), area, direction, mayBeForeign));
    }
}
