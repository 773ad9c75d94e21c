namespace Commonwatt.Files;

/// <summary>
/// The files of a case's tables, each of which is null if the case has none. The table of members is the file that the
/// setting <c>files.members</c> names, or else members.csv, members.xlsx or the like, and so for the others.
/// </summary>
internal sealed class CaseTables
{
    /// <summary>Where a table is there in several formats, the first of these is read.</summary>
    private static readonly string[] Extensions = [".csv", ".xlsx", ".parquet", ".xls", ".tsv"];

    private readonly CaseDirectory directory;
    private readonly Settings settings;
    private readonly Findings findings;

    /// <summary>Looks for each table, and warns of files that seem to be meant as one but will not be read.</summary>
    public CaseTables(CaseDirectory directory, Settings settings, Findings findings)
    {
        this.directory = directory;
        this.settings = settings;
        this.findings = findings;

        Members = Find("members");

        // The setting files.meters names the folder of downloads.
        Meters = Find("meters", key: "files.holders");
        Consumption = Find("consumption");
        Generation = Find("generation");
        Prices = Find("prices");
        Forecasts = Find("forecasts");
        Orders = Find("orders");
        Links = Find("links");
    }

    public InputFile? Members { get; }

    /// <summary>Says who holds which meter.</summary>
    public InputFile? Meters { get; }

    public InputFile? Consumption { get; }

    public InputFile? Generation { get; }

    public InputFile? Prices { get; }

    public InputFile? Forecasts { get; }

    public InputFile? Orders { get; }

    public InputFile? Links { get; }

    private InputFile? Find(string table, string? key = null)
    {
        key ??= $"files.{table}";
        if (settings.Text(key) is { } chosenName)
            return directory.File(chosenName);

        var candidates = Extensions.Select(extension => directory.File(table + extension));
        var found = candidates.Where(file => file.Exists).ToList();
        if (found.Count == 0)
        {
            WarnOfMisspeltNames(table);
            return null;
        }

        if (found.Count > 1)
        {
            findings.Warn(
                found[0].Place,
                $"this is read, and {found[1].Name} is not. Remove one, or choose with {key}."
            );
        }

        return found[0];
    }

    /// <summary>Most tables are optional, so a file such as member.csv would else be left out in silence.</summary>
    private void WarnOfMisspeltNames(string table)
    {
        foreach (var name in directory.FileNames())
        {
            var extension = Path.GetExtension(name);
            var isTable = Extensions.Contains(extension.ToLowerInvariant());
            var stem = Path.GetFileNameWithoutExtension(name);

            // The names of these two tables are themselves only a slip apart.
            var likeliest = Spelling.Slip(stem, table is "members" or "meters" ? ["members", "meters"] : [table]);
            if (!isTable || likeliest != table)
                continue;

            findings.Warn(
                new Place(name),
                $"this is not read. If it is the case's {table}, name it {table}{extension}."
            );
        }
    }
}
