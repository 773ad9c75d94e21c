namespace Commonwatt;

internal static class DesignList
{
    public const string Key = "market.design";

    public static string[] Names => [.. All(new Settings()).Select(design => design.Name)];

    /// <summary>The name of the design that an option's value means.</summary>
    public static string Check(string name, string option) =>
        Array.Find(Names, known => Keyword.Matches(name, known))
        ?? throw new InputException($"{option} is {UserText.Quote(name)}. {Keyword.Choices(name, Names)}");

    /// <summary>Every design, each with its settings.</summary>
    public static Design[] All(Settings settings) =>
        [
            new NoTrade(),
            PriceBased.From(settings),
            SurplusBased.From(settings),
            new BillSharing(),
            new EuropeanKey(settings, isStatic: false),
            new EuropeanKey(settings, isStatic: true),
            new SupplyDemandRatio(),
            new Pool(settings),
            new TwoTier(settings, Priority.MeritOrder),
            new TwoTier(settings, Priority.FirstCome),
            new Negotiated(),
        ];

    /// <summary>The designs named, or else all that the settings suit.</summary>
    public static Design[] ToCompare(Settings settings, IReadOnlyList<string> names, Action<string> warn)
    {
        var all = All(settings);
        if (names.Count > 0)
            return [.. names.Select(name => settings.With((Key, name)).Checked(named => Chosen(named)))];
        foreach (var design in all.Where(design => design.Objection is not null))
        {
            warn(
                $"{design.Name} is left out, because of {design.Objection!.Value.Key}. {design.Objection.Value.WayOut}"
            );
        }

        return Array.FindAll(all, design => design.Objection is null);
    }

    /// <summary>The design that the settings name.</summary>
    public static Design Chosen(Settings settings, string fallback = "price-based")
    {
        var designs = All(settings);
        var name = settings.Text(Key) ?? fallback;
        var chosen = designs.FirstOrDefault(design => Keyword.Matches(name, design.Name));
        if (chosen is null)
            settings.Reject(Key, Keyword.Choices(name, [.. designs.Select(design => design.Name)]));
        if (chosen?.Objection is var (key, wayOut))
            settings.Reject(key, wayOut);
        return chosen ?? designs[0];
    }
}
