using System.CommandLine;
using System.Text.Json.Nodes;
using Commonwatt.Files;
using Commonwatt.Reports;
using NodaTime;

namespace Commonwatt.Cli;

internal static class InspectCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("files")
        {
            Description = "Downloads from grid operators, tools or markets, or folders of them.",
            Arity = ArgumentArity.OneOrMore,
        };
        var (zone, set, json) = (Options.TimeZone(), Options.Set(), Options.Json());
        var command = new Command("inspect", "Say what files hold, what is missing, and what looks wrong.")
        {
            files,
            zone,
            set,
            json,
        };
        command.SetAction(parsed =>
        {
            var findings = new Findings();
            var options = SettingsFile.Override(parsed.GetValue(set)!, new Settings()).Checked(DataOptions.From);
            var read = Read(parsed.GetValue(files)!, parsed.GetValue(zone), options, findings, terminal);
            if (parsed.GetValue(json))
                terminal.Out.Write(Json.Text(new JsonArray([.. read.Select(InspectionJson.Of)])));
            else
                read.ForEach(file => Print(file, parsed.GetValue(zone), terminal));
            findings.ThrowIfErrors();
        });
        return command;
    }

    /// <summary>The files that can be read. The others' problems go to the findings.</summary>
    public static List<Inspection> Read(
        string[] paths,
        DateTimeZone? zone,
        DataOptions options,
        Findings findings,
        Terminal terminal
    ) =>
        [
            .. terminal
                .Track("Reading", _ =>
                    findings.TryEach(
                        [.. paths.SelectMany(path => Directory.Exists(path) ? MeterFolder.Files(path) : [path])],
                        (string path, Findings _) => Inspection.Of(path, zone, options)
                    )
                )
                .OfType<Inspection>(),
        ];

    private static void Print(Inspection file, DateTimeZone? zone, Terminal terminal)
    {
        string Local(DateTimeOffset time) =>
            IsoText.Of(Timeline.Local(time.ToUnixTimeSeconds(), zone ?? file.Download.Zone ?? DateTimeZone.Utc));
        (string Label, string? Value)[] rows =
        [
            ("Format", file.Download.Format),
            (file.Download.Currency is null ? "Meters" : "Series", UserText.List(file.Meters)),
            ("Period", $"{Local(file.First)} to {Local(file.Last)}"),
            (
                "Intervals",
                $"{Words.Number((decimal)file.Intervals, 0)} {(file.Minutes is { } minutes ? $"of {DurationText.Of((long)(60 * minutes))}" : "of any length")}, with {Words.Count(file.Missing, "reading")} missing"
            ),
            ("Import", file.Kwh(Direction.Import) is { } import ? $"{Words.Number(import, 3)} kWh" : null),
            ("Export", file.Kwh(Direction.Export) is { } export ? $"{Words.Number(export, 3)} kWh" : null),
            (
                "Mean price",
                file.MeanPrice is { } price ? $"{Words.Number(price, 5)} {file.Download.Currency} per kWh" : null
            ),
        ];
        terminal.Say(file.File);
        terminal.Show(
            new Grid(
                "",
                ["", ""],
                [.. rows.Where(row => row.Value is not null).Select(row => (string[])[$"  {row.Label}", row.Value!])]
            )
        );
        terminal.Warn(file.Warnings);
    }
}
