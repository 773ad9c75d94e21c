using System.CommandLine;
using System.CommandLine.Parsing;

namespace Commonwatt.Cli;

/// <summary>Says what is wrong with a command line, and where to look.</summary>
internal static class Usage
{
    public static string[] Problems(ParseResult parsed)
    {
        var seeHelp = $"See \"{FullName(parsed.CommandResult)} --help\".";
        if (parsed.UnmatchedTokens.Count == 0)
            return [.. parsed.Errors.Select(error => $"{error.Message} {seeHelp}")];

        var stray = FirstStray(parsed);
        var hint = HintFor(stray, parsed.CommandResult.Command);
        return [$"{UserText.Quote(stray)} is not understood here.{hint} {seeHelp}"];
    }

    /// <summary>Such as "commonwatt ledger verify".</summary>
    private static string FullName(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{FullName(parent)} {result.Command.Name}" : result.Command.Name;

    /// <summary>
    /// The parser takes an unknown option for an argument, if one is still wanted. The real argument is then what it
    /// finds unmatched, but the option is what the user must mend.
    /// </summary>
    private static string FirstStray(ParseResult parsed)
    {
        var unknownOption = parsed.Tokens.FirstOrDefault(token =>
            token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal)
        );
        return unknownOption?.Value ?? parsed.UnmatchedTokens[0];
    }

    private static string HintFor(string stray, Command command)
    {
        var mayBeMisspeltName = stray.StartsWith('-') || command.Subcommands.Count > 0;
        if (!mayBeMisspeltName)
            return "";

        string[] names =
        [
            .. command.Subcommands.Select(subcommand => subcommand.Name),
            .. command.Options.Select(option => option.Name),
            Options.Threads.Name,
        ];
        return Spelling.HintIfNear(stray, names);
    }
}
