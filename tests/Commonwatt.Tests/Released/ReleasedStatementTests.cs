namespace Commonwatt.Tests;

/// <summary>The release's statements can still be corrected, and later ones keep their names and table.</summary>
public class ReleasedStatementTests
{
    private const string Table = "statements.csv";

    private static readonly string ReleasedFolder = ReleasedFiles.PathOf("statements");

    [Fact]
    public void Nothing_more_is_due_when_nothing_has_changed_since_the_released_statements()
    {
        using var previous = Scratch.CopyOf(ReleasedFolder);
        using var scratch = new Scratch();

        BillJune(scratch.Out, "--previous", previous.Root).Succeeds();

        var rows = scratch.Rows(Table);
        Assert.Equal([0m, 0m, 0m, 0m], rows.Select(row => row["due"]));
        Assert.Equal([-85.34m, 17.31m, 16.14m, 70.22m], rows.Select(row => row["total_net"]));
    }

    [Fact]
    public void Statements_keep_their_file_names()
    {
        using var scratch = new Scratch();

        BillJune(scratch.Out).Succeeds();

        Assert.Superset(FileNames(ReleasedFolder), FileNames(scratch.Out));
    }

    [Fact]
    public void Statements_keep_their_table()
    {
        var released = ReleasedFiles.Read($"statements/{Table}");
        using var scratch = new Scratch();

        BillJune(scratch.Out).Succeeds();

        ResultBreaks.InTable(released, scratch.Result(Table)).MustBeNone();
    }

    [Fact]
    public void The_released_files_are_known_as_our_own_and_may_be_replaced()
    {
        using var copy = Scratch.CopyOf(ReleasedFolder);
        var releasedTable = File.ReadAllText(copy[Table]);

        BillJune(copy.Root, "--set", "billing.monthly_fee=3").Succeeds();

        Assert.NotEqual(releasedTable, File.ReadAllText(copy[Table]));
    }

    private static Outcome BillJune(string output, params string[] options)
    {
        var month = ReleasedFiles.PathOf("inputs/month");
        return Scratch.Command(["statements", month, "--month", "2025-06", "--out", output, .. options]);
    }

    private static HashSet<string> FileNames(string folder) => [.. Directory.GetFiles(folder).Select(Path.GetFileName)];
}
