namespace Commonwatt.Files;

/// <summary>
/// The columns of prices.csv, as tariffs. The settings and members.csv name columns before the timeline is known, so a
/// column's tariff is handed out empty, and <see cref="Fill"/> fills them all at the end. That way the file is read
/// once, and columns that nobody uses may hold anything.
/// </summary>
/// <param name="file">The table, or null if the case has none.</param>
/// <param name="findings">Where errors go.</param>
internal sealed class PriceColumns(InputFile? file, Findings findings)
{
    private readonly OrderedDictionary<string, Tariff> tariffsInUse = [];

    /// <summary>The file is not opened until a column is named.</summary>
    private string[] ColumnNames => field ??= ReadColumnNames();

    /// <summary>The tariff of a column, which is empty as yet, or null if there is no such column.</summary>
    public Tariff? TariffOf(string name)
    {
        if (tariffsInUse.TryGetValue(name, out var inUse))
            return inUse;

        var findColumn = Names.Matcher(ColumnNames.Distinct());
        if (findColumn(name) is not { } column)
            return null;

        tariffsInUse.TryAdd(column, new Tariff([]));
        return tariffsInUse[column];
    }

    /// <summary>What to tell a user whose price is neither a number nor a column.</summary>
    public string AdviceOnUnknown(string name) =>
        $"Give a number, or the name of a column of {file?.Name ?? "a file prices.csv"}."
        + Spelling.Hint(name, ColumnNames);

    /// <summary>Reads the prices of every tariff that has been handed out.</summary>
    /// <param name="timeline">The intervals to give a price to.</param>
    /// <param name="needed">Those of them for which a missing price is an error.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public void Fill(Timeline timeline, Period needed, CancellationToken cancellation)
    {
        if (file is null || tariffsInUse.Count == 0)
            return;

        var allSeries = findings.Try(() =>
            SeriesFile.Read(file, timeline.Zone, Quantity.PricePerKwh, wanted: tariffsInUse.ContainsKey, cancellation)
        );

        // A bad cell is reported once, and not again as a missing price.
        if (allSeries is null || findings.HasErrors)
            return;

        foreach (var series in SeriesIds.Match(allSeries, tariffsInUse.Keys, "price", findings))
        {
            for (var column = 0; column < series.Ids.Count; column++)
            {
                var prices = tariffsInUse[series.Ids[column]].MakeRoomFor(timeline.Count);
                PriceResampling.ToTimeline(series, column, timeline, needed, prices, findings);
            }
        }
    }

    private string[] ReadColumnNames()
    {
        if (file is null)
            return [];

        return findings.Try(() => SeriesFile.NamesIn(file)) ?? [];
    }
}
