using System.CommandLine;
using System.CommandLine.Parsing;
using Commonwatt.Files;
using NodaTime;

namespace Commonwatt.Cli;

/// <summary>The single arguments and options that several commands have.</summary>
internal static class Options
{
    private const int MaxThreads = 4096;

    /// <summary>Belongs to the root command, and holds for all the others.</summary>
    public static Option<int?> Threads { get; } = ThreadLimit();

    public static Argument<string> Case() => new("case") { Description = "The folder with community.toml." };

    public static Option<string[]> Set() =>
        new("--set") { Description = "Override a setting. May be repeated.", HelpName = "key=value" };

    public static Option<bool> Json() => new("--json") { Description = "Print the result as JSON." };

    public static Option<DateTimeZone?> TimeZone() =>
        new("--time-zone")
        {
            Description = "Where times without an offset are local. By default, the home of the file's format.",
            HelpName = "zone",
            CustomParser = ParseTimeZone,
        };

    public static Option<string> SigningKey() =>
        new("--signing-key")
        {
            Description = "The operator's key file. It is made on first use.",
            HelpName = "file",
            DefaultValueFactory = _ => DefaultKeyFile(),
        };

    private static Option<int?> ThreadLimit()
    {
        var option = CheckedOption.WholeNumber("--threads", "Use at most this many threads.", 1, MaxThreads);
        option.Recursive = true;
        return option;
    }

    private static DateTimeZone? ParseTimeZone(ArgumentResult result)
    {
        var id = result.Tokens[0].Value;
        var zone = Zones.Find(id);
        if (zone is null)
            result.AddError($"--time-zone is {UserText.Quote(id)}. {Zones.Advice(id)}");

        return zone;
    }

    private static string DefaultKeyFile()
    {
        if (Environment.GetEnvironmentVariable("COMMONWATT_SIGNING_KEY_FILE") is { } named)
            return named;

        var userSettings = Environment.GetFolderPath(
            Environment.SpecialFolder.ApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        return Path.Combine(userSettings, "commonwatt", "operator.key");
    }
}
