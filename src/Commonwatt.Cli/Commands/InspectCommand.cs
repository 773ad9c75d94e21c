using System.CommandLine;
using System.Text.Json.Nodes;
using Commonwatt.Files;
using Commonwatt.Reports;
using NodaTime;

namespace Commonwatt.Cli;

/// <summary><c>commonwatt inspect</c> says what downloads hold, before anything is billed on them.</summary>
internal sealed class InspectCommand(Terminal terminal)
{
    private readonly Argument<string[]> files = new("files")
    {
        Description = "Downloads from grid operators, tools or markets, or folders of them.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<DateTimeZone?> timeZone = Options.TimeZone();
    private readonly Option<string[]> set = Options.Set();
    private readonly Option<bool> json = Options.Json();

    public Command Define()
    {
        var command = new Command("inspect", "Say what files hold, what is missing, and what looks wrong.")
        {
            files,
            timeZone,
            set,
            json,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var options = SettingsFile.Override(parsed.GetValue(set)!, new Settings()).Checked(DataOptions.From);
        var zone = parsed.GetValue(timeZone);

        var findings = new Findings();
        var inspections = terminal.ReadDownloads(parsed.GetValue(files)!, zone, options, findings);

        if (parsed.GetValue(json))
            terminal.ShowJson(new JsonArray([.. inspections.Select(InspectionJson.Of)]));
        else
            inspections.ForEach(inspection => Show(inspection, zone));

        // A file that cannot be read does not keep the others from being shown.
        findings.ThrowIfErrors();
    }

    private void Show(Inspection file, DateTimeZone? chosenZone)
    {
        var zone = chosenZone ?? file.Download.Zone ?? DateTimeZone.Utc;
        var rows = Facts(file, zone).Select(fact => new[] { $"  {fact.Label}", fact.Value });

        terminal.Say(file.File);
        terminal.Show(new Grid("", ["", ""], [.. rows]));
        terminal.Warn(file.Warnings);
    }

    private static IEnumerable<Figure> Facts(Inspection file, DateTimeZone zone)
    {
        yield return new Figure("Format", file.Download.Format);
        yield return new Figure(file.Download.HoldsPrices ? "Series" : "Meters", UserText.List(file.Meters));
        yield return new Figure("Period", $"{LocalTime(file.First, zone)} to {LocalTime(file.Last, zone)}");
        yield return new Figure("Intervals", DescribeIntervals(file));

        if (file.Kwh(Direction.Import) is { } import)
            yield return new Figure("Import", $"{Words.Number(import, 3)} kWh");
        if (file.Kwh(Direction.Export) is { } export)
            yield return new Figure("Export", $"{Words.Number(export, 3)} kWh");
        if (file.MeanPrice is { } price)
            yield return new Figure("Mean price", $"{Words.Number(price, 5)} {file.Download.Currency} per kWh");
    }

    private static string LocalTime(DateTimeOffset time, DateTimeZone zone) =>
        LocalClock.Text(time.ToUnixTimeSeconds(), zone);

    private static string DescribeIntervals(Inspection file)
    {
        var count = Words.Number((decimal)file.Intervals, 0);
        var length = file.Minutes is { } minutes ? DurationText.Of((long)(60 * minutes)) : "any length";
        return $"{count} of {length}, with {Words.Count(file.Missing, "reading")} missing";
    }
}
