namespace Commonwatt.Files;

/// <summary>
/// Turns "a number or a column of prices.csv" into tariffs. A column's tariff is handed out empty and filled at the
/// end, so that the file is read once and columns that nobody uses may hold anything.
/// </summary>
internal sealed class PriceColumns(InputFile? file, Findings findings)
{
    private readonly OrderedDictionary<string, Tariff> used = [];

    private string[] Columns => field ??= file is null ? [] : findings.Try(() => SeriesFile.NamesIn(file)) ?? [];

    /// <summary>A grid price, to be had once the timeline and currency are known. It may also be a download.</summary>
    public Func<Direction, Timeline, Period, string, Tariff?> Grid(
        Settings settings,
        string key,
        Func<string, InputFile> files
    )
    {
        if (PriceDownload.From(settings, key, files) is { } download)
            return download.Read;
        var value = settings.Required(key, CaseReader.SettingsName, $"{key["grid.".Length..]} = 0.10 under [grid]");
        var tariff =
            value is string name && Settings.ParseNumber(name) is null
                ? Column(name, wayOut => settings.Reject(key, wayOut))
            : settings.Price(key) is { } price ? Tariff.Flat(price)
            : null;
        return (_, _, _, _) => tariff;
    }

    public Tariff? InCell(Table table, int column) =>
        table.Text(column) is { } name && !NumberText.Parse(name).IsNumber
            ? Column(name, wayOut => table.Reject(column, wayOut))
        : table.Number(column, -Limits.Price, Limits.Price) is { } price ? Tariff.Flat(price)
        : null;

    public void Fill(Timeline timeline, Period needed, CancellationToken cancellation)
    {
        // A bad cell is reported once, and not again as a missing price.
        if (
            used.Count == 0
            || findings.Try(() =>
                SeriesFile.Read(file!, timeline.Zone, Quantity.PricePerKwh, used.ContainsKey, cancellation)
            )
                is not { } all
            || findings.HasErrors
        )
        {
            return;
        }

        foreach (var series in Roster.Claim(all, used.Keys, "price", findings))
        {
            foreach (var (column, name) in series.Ids.Index())
            {
                PriceResampling.ToTimeline(
                    series,
                    column,
                    timeline,
                    needed,
                    used[name].MakeRoomFor(timeline.Count),
                    findings
                );
            }
        }
    }

    private Tariff? Column(string name, Action<string> reject)
    {
        if ((used.ContainsKey(name) ? name : Names.Matcher(Columns.Distinct())(name)) is not { } column)
        {
            reject(
                $"Give a number, or the name of a column of {file?.Name ?? "a file prices.csv"}.{Spelling.Hint(name, Columns)}"
            );
            return null;
        }

        used.TryAdd(column, new Tariff([]));
        return used[column];
    }
}
