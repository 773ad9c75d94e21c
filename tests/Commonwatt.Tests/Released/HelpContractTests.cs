namespace Commonwatt.Tests;

/// <summary>The comparison of help texts notices what would break a script, and lets additions pass.</summary>
public class HelpContractTests
{
    private const string Help = """
        Usage:
          commonwatt copy <from> <to>... [options]

        Options:
          --solver <exact|admm>   How to solve. [default: exact]
          --out <dir> (REQUIRED)  Where to write.
          -j, --json              Print JSON.

        Commands:
          check <file>  Check a file.
        """;

    [Theory]
    [InlineData("Options:", "Options:\n  --quiet  Say less.")]
    [InlineData("Commands:", "Commands:\n  mend <file>  Mend a file.")]
    [InlineData("exact|admm", "exact|greedy|admm")]
    [InlineData("--out", "-o, --out")]
    [InlineData("[options]", "[<log>] [options]")]
    [InlineData(" (REQUIRED)", "")]
    [InlineData("How to solve.", "The solver.")]
    public void A_command_may_offer_more_and_require_less(string before, string after)
    {
        var later = Help.Replace(before, after);

        var breaks = HelpContract.Read(Help).BreaksIn(HelpContract.Read(later));

        Assert.Empty(breaks);
    }

    [Theory]
    [InlineData("--json", "--as-json", "Lost or changed: --json is a switch")]
    [InlineData("-j, ", "", "Lost or changed: -j is a switch")]
    [InlineData("--json", "--json <style>", "Lost or changed: --json is a switch")]
    [InlineData("exact|admm", "exact|greedy", "Lost or changed: --solver accepts admm")]
    [InlineData("default: exact", "default: admm", "Lost or changed: --solver defaults to exact")]
    [InlineData("<from> <to>", "<to> <from>", "Lost or changed: argument 1 <from>")]
    [InlineData("<to>...", "<to>", "Lost or changed: argument 2 <to> takes many values")]
    [InlineData("check <file>", "test <file>", "Lost or changed: subcommand check")]
    [InlineData("commonwatt copy", "commonwatt", "Lost or changed: name commonwatt copy")]
    [InlineData("admm>", "admm> (REQUIRED)", "Now required: --solver of the command")]
    [InlineData("[options]", "<log> [options]", "Now required: argument 3 <log> of the command")]
    public void A_command_is_broken_by_what_is_lost_changed_or_required(string before, string after, string expected)
    {
        var later = Help.Replace(before, after);

        var breaks = HelpContract.Read(Help).BreaksIn(HelpContract.Read(later));

        Assert.Contains(expected, breaks);
    }
}
