using System.Text.RegularExpressions;

namespace Commonwatt.Tests;

/// <summary>
/// Something that a page of docs/countries tells its reader to do, or says that the reader will see. It is a block of
/// commands, or a block or table after a comment such as <c>&lt;!-- write haus/members.csv --&gt;</c>.
/// </summary>
/// <param name="Kind">What to do with the lines.</param>
/// <param name="File">The file that they are about. Commands have none.</param>
/// <param name="Lines">The block's content, or the table's rows.</param>
internal sealed partial record PageStep(PageStep.StepKind Kind, string File, string[] Lines)
{
    /// <summary>The first word of the comment. Commands need no comment.</summary>
    public enum StepKind
    {
        Commands,

        /// <summary>The lines are the file's whole content.</summary>
        Write,

        /// <summary>The lines are settings, to be changed in the file or added to it.</summary>
        Edit,

        /// <summary>The lines are somewhere in the file.</summary>
        Excerpt,

        /// <summary>The table has some columns of the file, and all of its rows.</summary>
        Result,
    }

    /// <summary>A page's steps, in order. It fails if a block or a comment would go untested.</summary>
    public static List<PageStep> AllIn(string page)
    {
        var untested = Pattern().Replace(page, "");
        Assert.DoesNotContain("```", untested);
        Assert.DoesNotContain("<!--", untested);

        return [.. Pattern().Matches(page).Select(From)];
    }

    private static PageStep From(Match match)
    {
        var word = match.Groups["kind"];
        var kind = word.Success ? Enum.Parse<StepKind>(word.Value, ignoreCase: true) : StepKind.Commands;
        var lines = match.Groups["lines"].Value.TrimEnd('\n').Split('\n');
        return new PageStep(kind, match.Groups["file"].Value, lines);
    }

    [GeneratedRegex(
        """
            ```sh\n (?<lines>[^`]*) ```
            | <!--\ (?<kind>\w+)\ (?<file>\S+)\ -->\n ( ```\w+\n (?<lines>[^`]*) ``` | (?<lines>(\|.*\n)+) )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Pattern();
}
