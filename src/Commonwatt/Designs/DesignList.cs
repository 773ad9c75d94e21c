namespace Commonwatt;

/// <summary>The built-in designs, and how settings and options choose among them.</summary>
internal static class DesignList
{
    /// <summary>The setting that names a design.</summary>
    public const string Key = "market.design";

    public static string[] Names => [.. All(new Settings()).Select(design => design.Name)];

    /// <summary>Every design, each with its settings. A line here makes a new design known everywhere.</summary>
    public static Design[] All(Settings settings) =>
        [
            new NoTrade(),
            PriceBased.From(settings),
            SurplusBased.From(settings),
            new BillSharing(),
            new DynamicKey(settings),
            new StaticKey(settings),
            new SupplyDemandRatio(),
            new Pool(settings),
            new TwoTier(settings, Priority.MeritOrder),
            new TwoTier(settings, Priority.FirstCome),
            new Negotiated(),
            new ByOperator(settings),
            new VirtualSharing(settings),
        ];

    /// <summary>The proper name of the design that an option's value means.</summary>
    /// <exception cref="InputException">It means none.</exception>
    public static string Check(string name, string option) =>
        Array.Find(Names, known => Keyword.Matches(name, known))
        ?? throw new InputException($"{option} is {UserText.Quote(name)}. {Keyword.Choices(name, Names)}");

    /// <summary>
    /// The design that the settings name. If that is wrong, an error is noted and any design is returned.
    /// </summary>
    public static Design Chosen(Settings settings, string fallback = "price-based")
    {
        // Making them all has every design's settings checked, and known as valid keys.
        var designs = All(settings);
        var name = settings.Text(Key) ?? fallback;

        if (Array.Find(designs, design => Keyword.Matches(name, design.Name)) is not { } chosen)
        {
            settings.Reject(Key, Keyword.Choices(name, Names));
            return designs[0];
        }

        if (chosen.Unsuitable is { } setting)
            settings.Reject(setting.Key, setting.Advice);

        chosen.ChosenFrom = settings;
        return chosen;
    }
}
