using Commonwatt.Cli;

namespace Commonwatt.Tests;

/// <summary><c>commonwatt run</c> replaces all its results or none, and touches nothing else.</summary>
public class RunOutputFolderTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_file_that_someone_else_wrote_or_changed_is_not_overwritten(bool ranBefore)
    {
        using var scratch = Scratch.SmallCase();
        if (ranBefore)
            scratch.Run().Succeeds();

        scratch.With("out/bills.csv", "my notes");
        var before = scratch.Snapshot();

        var outcome = scratch.Run("--design", "no-trade");

        outcome.Refuses("bills.csv", "did not write");
        Assert.Equal(before, scratch.Snapshot());
    }

    [Fact]
    public void A_later_run_removes_its_own_stale_files_and_no_others()
    {
        using var scratch = Scratch.SmallCase().With("out/notes.txt", "mine");
        scratch.Run("--trades").Succeeds();

        scratch.Run().Succeeds();

        // trades.csv is gone, and notes.txt is still there.
        Assert.Equal(
            [".commonwatt", "bills.csv", "intervals.csv", "notes.txt", "report.html", "summary.json"],
            scratch.Snapshot().Keys.Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void A_run_that_stops_after_writing_some_files_leaves_the_earlier_result()
    {
        using var scratch = Scratch.SmallCase();
        scratch.Run().Succeeds();
        var earlier = scratch.Snapshot();

        using (var neverCommitted = new OutputFolder(scratch.Out, "run"))
            RunFiles.Write(scratch.Settle("market.design=no-trade"), neverCommitted);

        Assert.Equal(earlier, scratch.Snapshot());
    }

    [Fact]
    public void An_interrupted_run_exits_with_130_and_leaves_the_earlier_result()
    {
        using var scratch = Scratch.SmallCase();
        scratch.Run().Succeeds();
        var earlier = scratch.Snapshot();
        var interrupted = new CancellationToken(canceled: true);
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null, Animated: false, interrupted);

        var exitCode = App.Run(["run", scratch.Root, "--out", scratch.Out], terminal);

        Assert.Equal(130, exitCode);
        Assert.Equal(earlier, scratch.Snapshot());
    }

    [Fact]
    public void Two_runs_cannot_write_one_folder_at_once()
    {
        using var scratch = Scratch.SmallCase();
        using var heldByFirstRun = new OutputFolder(scratch.Out, "run");

        var second = scratch.Run();

        second.Refuses("Cannot write");
    }
}
