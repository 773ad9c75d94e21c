using System.Text.RegularExpressions;

namespace Commonwatt.Tests;

/// <summary>Reads a command's arguments, flags and subcommands from its help. Descriptions do not count.</summary>
internal static class HelpContract
{
    private const string Command = "the command";

    public static Contract Read(string help)
    {
        var lines = help.ReplaceLineEndings("\n").Split('\n');
        var contract = new Contract();
        contract.Offer(Command);

        ReadUsage(contract, Section(lines, "Usage:").First());

        foreach (var line in Section(lines, "Options:"))
            ReadOption(contract, line);

        foreach (var line in Section(lines, "Commands:"))
            contract.Offer($"subcommand {line.Split(' ', ',')[0]}");

        return contract;
    }

    private static IEnumerable<string> Section(string[] lines, string heading)
    {
        var afterHeading = lines.SkipWhile(line => line != heading).Skip(1);
        return afterHeading.TakeWhile(line => line != "").Select(line => line.Trim());
    }

    /// <summary>Reads a line such as <c>commonwatt inspect &lt;files&gt;... [options]</c>.</summary>
    private static void ReadUsage(Contract contract, string usage)
    {
        // A command that does not exist shows its parent's help, under its parent's name.
        var commandName = Regex.Match(usage, @"^[^<\[]+").Value.Trim();
        contract.Offer($"name {commandName}");

        var arguments = Regex.Matches(usage, @"(?<optional>\[)?(?<name><[^>]+>)(?<many>\.\.\.)?");
        foreach (var (index, match) in arguments.Index())
        {
            var argument = $"argument {index + 1} {match.Groups["name"]}";
            contract.Offer(argument);

            if (match.Groups["many"].Success)
                contract.Offer($"{argument} takes many values");

            if (!match.Groups["optional"].Success)
                contract.Require(Command, argument);
        }
    }

    /// <summary>Reads a line such as <c>-s, --solver &lt;exact|admm&gt;  What it does. [default: exact]</c>.</summary>
    private static void ReadOption(Contract contract, string line)
    {
        var syntax = line.Split("  ")[0];
        var aliases = syntax.Split([' ', ',']).Where(word => word.StartsWith('-')).ToList();
        var traits = Traits(syntax, line).ToList();

        foreach (var alias in aliases)
            traits.ForEach(trait => contract.Offer($"{alias} {trait}"));

        if (syntax.Contains("(REQUIRED)"))
            contract.Require(Command, aliases.MaxBy(alias => alias.Length));
    }

    private static IEnumerable<string> Traits(string syntax, string line)
    {
        var value = Regex.Match(syntax, "<(.+)>");
        yield return value.Success ? "takes a value" : "is a switch";

        var choices = value.Groups[1].Value.Split('|');
        if (choices.Length > 1)
        {
            foreach (var choice in choices)
                yield return $"accepts {choice}";
        }

        var defaultValue = Regex.Match(line, @"\[default: (.*)\]$");
        if (defaultValue.Success)
            yield return $"defaults to {defaultValue.Groups[1]}";
    }
}
