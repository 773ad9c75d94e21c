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
    public static List<string> SectionsIn(Settings settings)
    {
        var sections = new List<string>();
        foreach (var key in settings.Keys)
        {
            if (key.Split('.') is not ["plants", var number, _, ..])
                continue;

            if (number != "" && char.IsAsciiDigit(number[0]))
                sections.Add($"plants.{number}");
        }

        return [.. sections.Distinct()];
    }

    private static CasePlant? Read(
        string section,
        Settings settings,
        CaseDirectory directory,
        List<CasePlant> earlierPlants
    )
    {
        // All keys are asked for even if the id is in error, or they would be reported as unknown.
        var cost = settings.Price($"{section}.cost");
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
            CostPerKwh = cost ?? 0,
            Scale = scale ?? 1,
        };
        return new CasePlant(
            plant,
            new Owner(id, meters, settings.PlaceOf(idKey), IsPlant: true),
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
