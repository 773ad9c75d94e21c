using static Commonwatt.Server.OperatorPages;

namespace Commonwatt.Server;

/// <summary>Where the operator changes settings, and compares and chooses designs.</summary>
internal static class SettingsPages
{
    private const string FromWhen = "A change holds from the first month in which nothing has cleared.";
    private static readonly Field[] SettingFields =
    [
        new("grid.buy_price", "Grid buy price per kWh, or a price file's name"),
        new("grid.sell_price", "Grid sell price per kWh, or a price file's name"),
        new("market.local_fee", "Grid charge per local kWh", "number", Required: false),
        new("billing.monthly_fee", "Monthly fee", "number", Required: false),
        new("billing.vat_rate", "VAT rate, such as 0.21", "number", Required: false),
        new(
            "billing.language",
            "Language of statements",
            Choices: [("en", "English"), ("es", "Español"), ("de", "Deutsch"), ("fr", "Français")]
        ),
        new(
            "support.scheme",
            "Support against energy poverty",
            Choices: [("none", "None"), ("tariff", "The energy-poverty tariff")]
        ),
        new("plants.0.id", "A shared plant's name", Required: false),
        new("plants.0.meter", "Its meter", Required: false),
    ];

    public static void Map(RouteGroupBuilder routes)
    {
        routes.MapGet("designs", Designs);
        routes.MapGet("settings", Settings);
        routes.MapForm("settings", async posted =>
        {
            var current = (await posted.Get<Db>().Site(posted["community"])).Settings;
            var changes = posted.Form.ContainsKey("key")
                ? new Dictionary<string, string> { [posted["key"].Trim()] = posted["value"] }
                : posted
                    .Form.Keys.Where(key =>
                        key.Contains('.') && posted[key] != (StoredSettings.Word(current, key) ?? "")
                    )
                    .ToDictionary(key => key, key => posted[key]);
            return await posted.Get<Management>().ChangeSettings(posted.Caller, changes) is { } month
                ? $"Saved. It holds from {Words.Month(month)}."
                : "Saved.";
        });
    }

    private static async Task<IResult> Settings(string community, HttpContext context, Db db)
    {
        var (site, page) = (await db.Site(community), $"/communities/{community}/settings");
        return Show(
            context,
            site,
            FromWhen,
            [
                new Form(
                    "Prices and billing",
                    "Name a plant's meter or a market's price file here, and then upload it. A price may also name a column of an uploaded prices.csv.",
                    page,
                    "Save settings",
                    [
                        .. SettingFields.Select(field =>
                            field with
                            {
                                Value = StoredSettings.Word(site.Settings, field.Name),
                            }
                        ),
                    ]
                ),
                new Form(
                    "Any other setting",
                    "As in a case's community.toml. An empty value is the default.",
                    page,
                    "Save setting",
                    new("key", "Setting, such as auction.settlement"),
                    new("value", "Value", Required: false)
                ),
                new Listing(
                    "All settings",
                    "",
                    ["Setting", "Value"],
                    [.. StoredSettings.Lines(site.Settings).Select(line => (Cell[])[line.Key, line.Value])]
                ),
            ]
        );
    }

    private static async Task<IResult> Designs(string community, HttpContext context, Db db)
    {
        var site = await db.Site(community);
        var current = StoredSettings.Word(site.Settings, DesignList.Key)?.ToLowerInvariant() ?? "price-based";
        var report = await StoredCase.Span(db, site) is null
            ? null
            : ComparisonReport.Of(await StoredCase.Compare(db, site, context.RequestAborted));
        return Show(
            context,
            site,
            report?.Subtitle ?? "Upload readings to see what each design would give.",
            [
                new Form(
                    "The design",
                    FromWhen,
                    $"/communities/{community}/settings",
                    "Choose design",
                    new Field(
                        DesignList.Key,
                        "Design",
                        Value: current,
                        Choices: [.. DesignList.Names.Select(name => (name, name))]
                    )
                ),
                .. report?.Blocks.Select(block =>
                    block is Grid { Title: "The designs" } grid ? grid with { Note = "" } : block
                ) ?? [],
            ]
        );
    }
}
