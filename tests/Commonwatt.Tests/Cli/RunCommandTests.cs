namespace Commonwatt.Tests;

/// <summary>The options of <c>commonwatt run</c>, and how it passes on names that a user has chosen.</summary>
public class RunCommandTests
{
    [Fact]
    public void With_json_it_prints_the_summary_and_nothing_else()
    {
        using var scratch = Scratch.SmallCase();

        var outcome = scratch.Run("--json");

        Assert.Equal(scratch.Result("summary.json"), outcome.Out);
    }

    [Fact]
    public void From_and_to_are_local_days_and_both_included()
    {
        // Midnight in Madrid is 22:00 UTC, so the last reading belongs to 1 August.
        using var scratch = new Scratch()
            .With("community.toml", Scratch.Settings)
            .With("consumption.csv", "start,a\n2025-07-31T21:00Z,1\n2025-07-31T21:30Z,2\n2025-07-31T22:00Z,4\n");

        scratch.Run("--from", "2025-07-31", "--to", "2025-07-31").Succeeds();

        Assert.Equal(1 + 2, (decimal)scratch.Summary()["consumed_kwh"]);
    }

    [Theory]
    [InlineData("--design pricebased", "nearest is \"price-based\"")]
    [InlineData("--from 1.6.2025", "a date such as")]
    [InlineData("--from 2025-07-01", "Choose days from 2025-06-01")]
    [InlineData("--from 2025-06-02 --to 2025-06-01", "Swap them")]
    [InlineData("--set design", "KEY=VALUE")]
    [InlineData("--threads 0", "from 1 to")]
    [InlineData("--trade", "nearest is \"--trades\"")]
    public void A_bad_option_is_refused_and_leaves_no_folder(string options, string advice)
    {
        using var scratch = Scratch.SmallCase();

        var outcome = scratch.Run(options.Split(' '));

        outcome.Refuses(advice);
        Assert.False(Directory.Exists(scratch.Out));
    }

    [Fact]
    public void In_a_table_a_name_becomes_neither_a_formula_nor_several_cells()
    {
        using var scratch = CaseWithMarkupInNames();

        scratch.Run().Succeeds();

        var bills = scratch.Result("bills.csv");
        Assert.Contains("\n'=SUM(A1),1.000", bills);
        Assert.Contains("\n\"x,\"\"y\"\"\",3.000", bills);
    }

    [Fact]
    public void In_the_report_a_name_does_not_become_html()
    {
        using var scratch = CaseWithMarkupInNames();

        scratch.Run().Succeeds();

        var report = scratch.Result("report.html");
        Assert.Contains("&lt;/script&gt;&lt;b&gt;", report);
        Assert.DoesNotMatch("</script><b>|</title><i>", report);
    }

    [Fact]
    public void On_the_terminal_a_name_does_not_change_the_colour()
    {
        using var scratch = CaseWithMarkupInNames();

        var outcome = scratch.Run().Succeeds();

        Assert.Contains("[red]", outcome.Out);
        Assert.DoesNotContain('\e', outcome.Out);
    }

    /// <summary>
    /// The community's name has HTML and two ways to ask a terminal for red. The members are named with a spreadsheet's
    /// formula, with HTML, and with a comma and quotes.
    /// </summary>
    private static Scratch CaseWithMarkupInNames() =>
        new Scratch()
            .With("community.toml", "name = \"</title><i>\\u001b[31m[red]\"\n" + Scratch.Settings)
            .With("consumption.csv", "start,=SUM(A1),</script><b>,\"x,\"\"y\"\"\"\n2025-06-01T12:00,1,2,3\n");
}
