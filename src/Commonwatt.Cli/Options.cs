using System.CommandLine;
using System.Globalization;
using Commonwatt.Files;
using NodaTime;

namespace Commonwatt.Cli;

/// <summary>The arguments and options that several commands have.</summary>
internal static class Options
{
    public static Option<int?> Threads { get; } =
        Whole("--threads", "Use at most this many threads.", 1, 4096, recursive: true);

    public static Argument<string> Case() => new("case") { Description = "The folder with community.toml." };

    public static Option<string[]> Set() =>
        new("--set") { Description = "Override a setting. May be repeated.", HelpName = "key=value" };

    public static Option<string> Design() =>
        new("--design")
        {
            Description = $"The market design, in place of the case's: {string.Join(", ", DesignList.Names)}.",
            HelpName = "name",
        };

    public static string[] Overrides(this ParseResult parsed, Option<string[]> set, Option<string> design) =>
        [
            .. parsed.GetValue(set)!,
            .. parsed.GetValue(design) is { } name
                ? [$"{DesignList.Key}={DesignList.Check(name, design.Name)}"]
                : (string[])[],
        ];

    public static Option<string> Out(string fallback) =>
        new("--out")
        {
            Description = "The folder for the results.",
            HelpName = "dir",
            DefaultValueFactory = _ => fallback,
        };

    public static Option<TableFormat?> Format() =>
        Choice<TableFormat>("--format", "Also write each table in this format.");

    public static Option<bool> Json() => new("--json") { Description = "Print the result as JSON." };

    public static Option<DateTimeZone?> TimeZone() =>
        new("--time-zone")
        {
            Description = "Where times without an offset are local. By default, the home of the file's format.",
            HelpName = "zone",
            CustomParser = result =>
            {
                var (id, zone) = (result.Tokens[0].Value, Zones.Find(result.Tokens[0].Value));
                if (zone is null)
                    result.AddError($"--time-zone is {UserText.Quote(id)}. {Zones.WayOut(id)}");
                return zone;
            },
        };

    public static Option<DateOnly?> From() => Date("--from", "The first local day to bill.");

    public static Option<DateOnly?> To() => Date("--to", "The last local day to bill.");

    public static Option<int?> Whole(string name, string description, int min, int max, bool recursive = false) =>
        Parsed<int>(name, description, "n", $"a whole number from {min} to {max}", recursive, text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= min && number <= max
                ? number
                : null
        );

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum =>
        Parsed(
            name,
            description,
            string.Join('|', Keyword.All<T>()),
            $"one of: {string.Join(", ", Keyword.All<T>())}",
            recursive: false,
            Keyword.Parse<T>
        );

    public static Option<T?> Parsed<T>(
        string name,
        string description,
        string helpName,
        string expected,
        bool recursive,
        Func<string, T?> parse
    )
        where T : struct =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            Recursive = recursive,
            CustomParser = result =>
            {
                var value = parse(result.Tokens[0].Value);
                if (value is null)
                    result.AddError($"{name} is {UserText.Quote(result.Tokens[0].Value)}. Give it {expected}.");
                return value;
            },
        };

    private static Option<DateOnly?> Date(string name, string description) =>
        Parsed<DateOnly>(name, description, "date", "a date such as 2025-06-30", recursive: false, text =>
            DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
                ? day
                : null
        );
}
