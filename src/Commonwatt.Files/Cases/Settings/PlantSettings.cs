namespace Commonwatt.Files;

/// <summary>Reads the tables <c>[[plants]]</c> of the settings, each of which describes one shared plant.</summary>
internal static class PlantSettings
{
    /// <summary>The plants in the order of the settings. One without an id of its own is an error.</summary>
    public static List<CasePlant> ReadAll(Settings settings, CaseDirectory directory)
    {
        var plants = new List<CasePlant>();
        foreach (var section in SectionsIn(settings))
        {
            if (Read(section, settings, directory, earlierPlants: plants) is { } plant)
                plants.Add(plant);
        }

        return plants;
    }

    /// <summary>What each plant's keys start with: <c>plants.0</c>, <c>plants.1</c> and so on.</summary>
    public static List<string> SectionsIn(Settings settings) => settings.TablesIn("plants");

    /// <summary>Whether the settings list a plant with an id, in any letter case.</summary>
    public static bool Has(string id, Settings settings) =>
        SectionsIn(settings)
            .Exists(section => id.Equals($"{settings.Value($"{section}.id")}", StringComparison.OrdinalIgnoreCase));

    private static CasePlant? Read(
        string section,
        Settings settings,
        CaseDirectory directory,
        List<CasePlant> earlierPlants
    )
    {
        // All keys are asked for even if the id is in error, or they would be reported as unknown.
        var cost = settings.Tariff($"{section}.cost");
        var scale = settings.Number($"{section}.scale", min: 0, max: Limits.Factor);
        var meters = settings.Text($"{section}.meter");
        var outputName = settings.Text($"{section}.file");
        var coefficientsName = settings.Text($"{section}.coefficients");

        var idKey = $"{section}.id";
        if (ReadId(idKey, settings, earlierPlants) is not { } id)
            return null;

        var plant = new Plant
        {
            Id = id,
            Costs = cost ?? Tariff.Flat(0),
            Scale = scale ?? 1,
        };
        return new CasePlant(
            plant,
            settings.PlaceOf(idKey),
            meters,
            OutputFile: outputName is null ? null : directory.File(outputName),
            CoefficientsFile: coefficientsName is null ? null : directory.File(coefficientsName)
        );
    }

    private static string? ReadId(string key, Settings settings, List<CasePlant> earlierPlants)
    {
        if (settings.Required(key, SettingsFile.Name, example: "id = \"roof\" under [[plants]]") is null)
            return null;

        var id = settings.Text(key);
        if (earlierPlants.Exists(other => other.Id == id))
        {
            settings.Reject(key, "Another plant has that id. Give each its own.");
            return null;
        }

        return id;
    }
}
