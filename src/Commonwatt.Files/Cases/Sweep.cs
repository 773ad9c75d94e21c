namespace Commonwatt.Files;

/// <summary>Runs a case under every combination of some settings' values.</summary>
internal static class Sweep
{
    public const int MaxRuns = 10_000;

    /// <param name="folder">The case.</param>
    /// <param name="fixedSettings">Overrides for every run.</param>
    /// <param name="varied">Each as <c>KEY=V1,V2</c>.</param>
    /// <param name="options">The days to bill, and how to follow the work.</param>
    public static SweepResult Run(
        string folder,
        IReadOnlyList<string> fixedSettings,
        IReadOnlyList<string> varied,
        SettlementOptions options
    )
    {
        var axes = varied.Select(Parse).ToList();
        if (axes.CountBy(axis => axis.Key).FirstOrDefault(key => key.Value > 1).Key is { } twice)
            throw new InputException($"--vary has {UserText.Quote(twice)} twice. Give all its values at once.");
        if (axes.Aggregate(1.0, (runs, axis) => runs * axis.Values.Length) is > MaxRuns and var size)
        {
            throw new InputException(
                FormattableString.Invariant(
                    $"The sweep has {size:0} runs, and the limit is {MaxRuns}. Vary fewer values."
                )
            );
        }

        // Every combination's settings are checked before any readings are read, and those are read once if they can be.
        var points = axes.Aggregate(
                (IEnumerable<string[]>)
                    [
                        [],
                    ],
                (partial, axis) =>
                    partial.SelectMany(values => axis.Values.Select(value => (string[])[.. values, value]))
            )
            .Select(
                (values, i) =>
                    (
                        Index: i,
                        Values: values,
                        Reader: new CaseReader(
                            folder,
                            [.. fixedSettings, .. axes.Zip(values, (axis, value) => $"{axis.Key}={value}")],
                            options.CancellationToken,
                            billed: (options.From, options.To)
                        ).Checked()
                    )
            )
            .ToList();
        var (runs, warnings, done, first) = (new SweepRun[points.Count], new List<string>(), 0, (Community?)null);
        foreach (var same in points.GroupBy(point => point.Reader.DataKey))
        {
            var data = same.First().Reader.Read();
            first ??= data.Community;
            warnings.AddRange(data.Community.Warnings);
            Work.Map([.. same], point =>
            {
                var loaded = point == same.First() ? data : point.Reader.Read(data.Community);
                var settled = loaded.Community.Settle(loaded.Design, options with { Progress = null });
                options.Progress?.Report((double)Interlocked.Increment(ref done) / points.Count);
                return runs[point.Index] = new SweepRun(
                    point.Values,
                    settled.Design.Name,
                    settled.GeneratedKwh,
                    settled.TradedKwh,
                    settled.CostNoTrade,
                    settled.Cost,
                    settled.MembersWorseOff
                );
            });
        }

        return new SweepResult(
            first!.Name,
            first.Currency,
            [.. axes.Select(axis => axis.Key)],
            runs,
            [.. warnings.Distinct()]
        );
    }

    /// <summary>Splits at the commas that are not inside brackets or quotes.</summary>
    private static (string Key, string[] Values) Parse(string axis)
    {
        var (values, depth, quoted) = (new List<string> { "" }, 0, false);
        foreach (var c in axis[(axis.IndexOf('=') + 1)..])
        {
            (quoted, depth) = (
                quoted ^ c == '"',
                depth
                    + (
                        quoted ? 0
                        : c is '[' or '{' ? 1
                        : c is ']' or '}' ? -1
                        : 0
                    )
            );
            if (c == ',' && depth == 0 && !quoted)
                values.Add("");
            else
                values[^1] += c;
        }

        return axis.IndexOf('=') > 0 && !values.Exists(string.IsNullOrWhiteSpace)
            ? (axis[..axis.IndexOf('=')].Trim(), [.. values.Select(value => value.Trim()).Distinct()])
            : throw new InputException(
                $"--vary is {UserText.Quote(axis)}. Write KEY=V1,V2, such as plants.scale=0.5,1,2."
            );
    }
}
