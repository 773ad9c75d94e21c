using System.CommandLine;
using Commonwatt.Files;
using Commonwatt.Reports;

namespace Commonwatt.Cli;

internal static class NewCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("dir") { Description = "The folder for the new case." };
        var members = Options.Whole("--members", "The number of homes. [default: 20]", 1, Limits.Members);
        var days = Options.Whole("--days", "The number of days. [default: 365]", 1, 36_500);
        var minutes = Options.Parsed<int>(
            "--minutes",
            "The length of an interval. [default: 60]",
            "n",
            "a number that divides an hour, such as 15, 30 or 60",
            recursive: false,
            text => int.TryParse(text, out var number) && number > 0 && 60 % number == 0 ? number : null
        );
        var seed = Options.Whole("--seed", "The same seed gives the same community. [default: 1]", 0, int.MaxValue);
        var (meters, zone) = (
            new Option<string[]>("--meters")
            {
                Description = "Start from these downloads, or folders of them.",
                HelpName = "file",
                AllowMultipleArgumentsPerToken = true,
            },
            Options.TimeZone()
        );
        var command = new Command("new", "Make a case: a sample to try things on, or your own from meter downloads.")
        {
            folder,
            members,
            days,
            minutes,
            seed,
            meters,
            zone,
        };
        command.SetAction(parsed =>
        {
            var path = parsed.GetValue(folder)!;
            if (
                Directory.Exists(path)
                && Directory.EnumerateFileSystemEntries(path).Any(entry => !Path.GetFileName(entry).StartsWith('.'))
            )
            {
                throw new InputException($"The folder {UserText.Quote(path)} is not empty. Name a new or empty one.");
            }

            var fromMeters = parsed.GetValue(meters) is [_, ..];
            if (
                ((Option[])(fromMeters ? [members, days, minutes, seed] : [zone])).FirstOrDefault(option =>
                    parsed.GetResult(option) is not null
                ) is
                { } misplaced
            )
            {
                throw new InputException(
                    $"{misplaced.Name} does not go {(fromMeters ? "with" : "without")} --meters. Leave one of them out."
                );
            }

            using var output = new OutputFolder(path, command.Name);
            if (fromMeters)
            {
                var findings = new Findings();
                var downloads = InspectCommand.Read(
                    parsed.GetValue(meters)!,
                    parsed.GetValue(zone),
                    new DataOptions(),
                    findings,
                    terminal
                );
                findings.ThrowIfErrors();
                terminal.Warn([.. downloads.SelectMany(download => download.Warnings)]);
                var ids = CaseStarter.Write(downloads, parsed.GetValue(zone), output);
                output.HandOver();
                terminal.Say(
                    $"Made {path}: {Words.Count(ids.Count, "meter")} from {Words.Count(downloads.Count, "file")}."
                );
                terminal.Say(
                    "Name the members in members.csv and set the grid's prices in community.toml. Then settle it with \"commonwatt run\"."
                );
                return;
            }

            var community = terminal.Track("Making readings", _ =>
            {
                var village = Village.Create(
                    parsed.GetValue(members) ?? 20,
                    parsed.GetValue(days) ?? 365,
                    parsed.GetValue(minutes) ?? 60,
                    parsed.GetValue(seed) ?? 1
                );
                CaseWriter.Write(village, output, terminal.Cancellation);
                return village;
            });
            output.HandOver();
            terminal.Say(
                $"Made {path}: {Words.Count(community.Members.Count, "home")} and a shared roof, {Words.Day(community.Timeline.FirstDay)} to {Words.Day(community.Timeline.LastDay)}."
            );
            terminal.Say($"Settle it with: commonwatt run {(path.Contains(' ') ? $"\"{path}\"" : path)}");
        });
        return command;
    }
}
