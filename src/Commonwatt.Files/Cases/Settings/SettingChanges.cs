using System.Globalization;

namespace Commonwatt.Files;

/// <summary>
/// The tables <c>[[changes]]</c> of the settings, each of which gives some settings new values from a day on.
/// </summary>
internal sealed class SettingChanges
{
    private const string Section = "changes";

    private readonly SortedDictionary<DateOnly, List<ChangedSetting>> byDay = [];
    private readonly Settings settings;

    private SettingChanges(Settings settings) => this.settings = settings;

    /// <summary>When a setting may change.</summary>
    private enum Timing
    {
        Never,
        FirstOfMonth,
        AnyDay,
    }

    /// <summary>Where the first change is written, or null if there is none.</summary>
    public Place? FirstPlace => byDay.Values.SelectMany(changed => changed).FirstOrDefault()?.Place;

    /// <summary>Reads and checks the changes, and removes their keys from the settings.</summary>
    /// <param name="settings">All the settings.</param>
    /// <param name="inlineTables">The keys of the tables that are written in braces.</param>
    public static SettingChanges TakeFrom(Settings settings, IReadOnlySet<string> inlineTables)
    {
        var changes = new SettingChanges(settings);
        foreach (var section in settings.TablesIn(Section))
        {
            changes.Read(section, inlineTables);
            settings.Remove(section);
        }

        return changes;
    }

    /// <summary>The settings on each day.</summary>
    /// <param name="overrides">Settings as <c>KEY=VALUE</c>. They hold on all days, whatever the changes say.</param>
    public Dated<Settings> Versions(IReadOnlyList<string> overrides)
    {
        var versions = new Dated<Settings>(settings);
        var inForce = settings;
        foreach (var (day, changed) in byDay)
        {
            inForce = inForce.Copy();
            Apply(changed, inForce);

            SettingsFile.Override(overrides, inForce).Remove(Section);
            versions = versions.Then(day, inForce);
        }

        return versions;
    }

    private static void Apply(List<ChangedSetting> changed, Settings inForce)
    {
        SettingEdits.RemoveWindowsReplacedBy(changed.Select(setting => setting.Key), inForce);
        foreach (var price in changed.Select(setting => setting.ReplacedPrice).OfType<string>())
            inForce.Remove(price);

        foreach (var setting in changed)
            SettingEdits.Set(inForce, setting.Key, setting.Value, setting.Place);
    }

    /// <summary>
    /// A key that is no setting at all may change on any day here, and is refused as unknown when it is read.
    /// </summary>
    private static Timing TimingOf(string key) =>
        key.Split('.') switch
        {
            ["time_zone" or "currency" or "name" or "data" or "files", ..] => Timing.Never,
            ["billing", "language"] => Timing.Never,
            ["plants", _, "id" or "meter" or "file"] => Timing.Never,
            ["market", "price" or "incentive" or "local_fee", ..] => Timing.AnyDay,
            ["auction", "access_fee" or "vulnerable_price" or "invited_price", ..] => Timing.AnyDay,
            ["billing", "monthly_fee"] => Timing.AnyDay,
            ["market" or "pool" or "auction" or "support" or "billing", ..] => Timing.FirstOfMonth,
            ["grid", "surplus_cap"] => Timing.FirstOfMonth,
            _ => Timing.AnyDay,
        };

    private void Read(string section, IReadOnlySet<string> inlineTables)
    {
        var fromKey = $"{section}.from";
        if (ReadDay(fromKey, section) is not { } day)
            return;

        var writtenKeys = settings.KeysUnder(section).Where(key => key != fromKey).ToList();
        if (writtenKeys.Count == 0)
        {
            settings.Reject(
                settings.PlaceOf(fromKey),
                "this change changes nothing. A line such as [grid] ends it, and what follows holds on all days. "
                    + "Write each setting right below from, with dots, as in grid.buy_price = 0.30."
            );
        }

        foreach (var setting in writtenKeys.SelectMany(key => SettingsMeantBy(key, section, inlineTables)))
            Add(day, setting);
    }

    /// <summary>A price in braces replaces the earlier one whole. Any other key changes only itself.</summary>
    private IEnumerable<ChangedSetting> SettingsMeantBy(
        string writtenKey,
        string section,
        IReadOnlySet<string> inlineTables
    )
    {
        var value = settings.Value(writtenKey)!;
        var place = settings.PlaceOf(writtenKey);

        var enclosingPrices = inlineTables.Where(table =>
            SettingEdits.IsPrice(table) && Settings.IsUnder(writtenKey, table)
        );
        var outermost = enclosingPrices.MinBy(table => table.Length);
        if (outermost is null)
        {
            return KeysMeantBy(writtenKey, section)
                .Select(key => new ChangedSetting(key, value, place, ReplacedPrice: null));
        }

        var part = writtenKey[outermost.Length..];
        return KeysMeantBy(outermost, section)
            .Select(priceKey => new ChangedSetting(priceKey + part, value, place, priceKey));
    }

    private DateOnly? ReadDay(string key, string section)
    {
        var firstPlace = settings.PlaceOf(settings.KeysUnder(section).First());
        if (settings.Value(key) is not { } value)
        {
            settings.Reject(firstPlace, "this change has no first day. Add a line such as from = 2025-07-01 to it.");
            return null;
        }

        var text = value as string;
        if (DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day))
            return day;

        settings.Reject(
            settings.PlaceOf(key),
            $"from is {UserText.Quote($"{value}")}. Give it a day, such as 2025-07-01."
        );
        return null;
    }

    /// <summary>
    /// The settings that a change's key stands for. It names a plant as an override does, or by the id in a table
    /// <c>[[changes.plants]]</c>.
    /// </summary>
    private List<string> KeysMeantBy(string writtenKey, string section)
    {
        var key = writtenKey[(section.Length + 1)..];
        if (key.Split('.', count: 3) is not ["plants", var number, var name])
            return SettingOverride.KeysMeantBy(key, settings);

        var id = settings.Value($"{section}.plants.{number}.id");
        if (id is null)
            return SettingOverride.KeysMeantBy(key, settings);

        var onlyNamesThePlant = name == "id" && PlantSettings.Has($"{id}", settings);
        return onlyNamesThePlant ? [] : SettingOverride.KeysMeantBy($"plants.{id}.{name}", settings);
    }

    private void Add(DateOnly day, ChangedSetting setting)
    {
        byDay.TryAdd(day, []);
        if (ProblemWith(setting, day) is { } problem)
            settings.Reject(setting.Place, problem);
        else
            byDay[day].Add(setting);
    }

    private string? ProblemWith(ChangedSetting setting, DateOnly day)
    {
        var key = setting.Key;
        var plant = key.Split('.') is ["plants", var named, ..] ? named : null;
        if (plant is not null && !PlantSettings.SectionsIn(settings).Contains($"plants.{plant}"))
            return $"there is no plant {UserText.Quote(plant)}. Name one by its id, as in plants.roof.cost.";

        if (TimingOf(key) == Timing.Never)
        {
            return $"{key} cannot change, since it holds for the whole case. "
                + "Set it above the changes, or start another case from that day.";
        }

        if (TimingOf(key) == Timing.FirstOfMonth && day.Day != 1)
        {
            return $"{key} can change only on the first of a month, and this change is from {IsoText.Of(day)}. "
                + $"Put it into a change from {IsoText.Of(day.FirstOfMonth())}, or from the next month.";
        }

        var rival = byDay[day]
            .Find(other => other.Key == key || Settings.IsUnder(key, other.Key) || Settings.IsUnder(other.Key, key));
        return rival is null
            ? null
            : $"{key} also changes on {IsoText.Of(day)} in {rival.Place}. Remove one of the two.";
    }

    /// <summary>One new value.</summary>
    /// <param name="Key">The setting that gets it.</param>
    /// <param name="Value">The value.</param>
    /// <param name="Place">Where it is written.</param>
    /// <param name="ReplacedPrice">The key of the price that it is a part of, if that is given anew as a whole.</param>
    private sealed record ChangedSetting(string Key, object Value, Place Place, string? ReplacedPrice);
}
