using System.CommandLine;
using Commonwatt.Files;

namespace Commonwatt.Cli;

/// <summary>The options that say where and how a command writes its results.</summary>
/// <param name="command">The name under which the folder remembers the command's files.</param>
/// <param name="defaultFolder">Where they go without <c>--out</c>.</param>
internal sealed class OutputOptions(string command, string defaultFolder)
{
    public Option<string> Folder { get; } =
        new("--out")
        {
            Description = "The folder for the results.",
            HelpName = "dir",
            DefaultValueFactory = _ => defaultFolder,
        };

    public Option<TableFormat?> Format { get; } =
        CheckedOption.Choice<TableFormat>("--format", "Also write each table in this format.");

    public OutputFolder Open(ParseResult parsed) =>
        new(parsed.GetValue(Folder)!, command) { Format = parsed.GetValue(Format) ?? TableFormat.Csv };
}
