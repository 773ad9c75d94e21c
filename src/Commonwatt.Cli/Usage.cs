using System.CommandLine;
using System.CommandLine.Parsing;

namespace Commonwatt.Cli;

/// <summary>Says what is wrong with a command line, and where to look.</summary>
internal static class Usage
{
    public static IEnumerable<string> Problems(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var help = $"See \"{string.Join(' ', Path(parsed.CommandResult))} --help\".";
        string[] known =
        [
            .. command.Subcommands.Select(other => other.Name),
            .. command.Options.Select(option => option.Name),
            Options.Threads.Name,
        ];

        // An unknown option before the arguments is taken for the first of them.
        var strays =
            parsed.UnmatchedTokens.Count == 0
                ? []
                : parsed
                    .Tokens.Where(token => token is { Type: TokenType.Argument, Value: ['-', '-', ..] })
                    .Select(token => token.Value)
                    .Concat(parsed.UnmatchedTokens)
                    .ToList();
        return strays is [var stray, ..]
            ?
            [
                $"{UserText.Quote(stray)} is not understood here.{(stray.StartsWith('-') || command.Subcommands.Count > 0 ? Spelling.HintIfNear(stray, known) : "")} {help}",
            ]
            : parsed.Errors.Select(error => $"{error.Message} {help}");
    }

    private static IEnumerable<string> Path(CommandResult result) =>
        result.Parent is CommandResult parent ? [.. Path(parent), result.Command.Name] : [result.Command.Name];
}
