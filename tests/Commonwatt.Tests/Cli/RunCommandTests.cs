using Commonwatt.Cli;

namespace Commonwatt.Tests;

public class RunCommandTests
{
    [Fact]
    public void Writes_the_results_of_a_small_case_as_worked_out_on_paper()
    {
        using var scratch = Scratch.SmallCase();
        var outcome = scratch.Run("--trades", "--set", "market.local_fee=0.02").Succeeds();

        Assert.Equal(
            """
            member,consumed_kwh,generated_kwh,bought_local_kwh,sold_local_kwh,bought_grid_kwh,sold_grid_kwh,cost_grid_only,cost_no_trade,grid_paid,grid_received,local_paid,local_received,fees,plant_cost,support,cost,savings
            a,4.000,0.000,2.000,0.000,2.000,0.000,1.20,1.20,0.60,0.00,0.38,0.00,0.04,0.00,0.00,1.02,0.18
            b,2.000,3.000,0.000,2.000,1.000,0.000,0.60,0.10,0.30,0.00,0.00,0.38,0.00,0.00,0.00,-0.08,0.18

            """,
            scratch.Result("bills.csv")
        );
        Assert.Equal(
            """
            start,consumed_kwh,generated_kwh,traded_kwh,bought_grid_kwh,sold_grid_kwh,stored_kwh,price
            2025-06-01T12:00+02:00,4.000,3.000,2.000,1.000,0.000,0.000,0.190000
            2025-06-01T13:00+02:00,2.000,0.000,0.000,2.000,0.000,0.000,

            """,
            scratch.Result("intervals.csv")
        );
        Assert.Equal(
            """
            start,tier,buyer,seller,kwh,price,fee
            2025-06-01T12:00+02:00,primary,a,,2.000,0.190000,0.020000
            2025-06-01T12:00+02:00,primary,,b,2.000,0.190000,0.000000

            """,
            scratch.Result("trades.csv")
        );
        Assert.Equal(
            (0.36m, 0.94m, 2, "price-based"),
            (
                (decimal)scratch.Summary()["savings"],
                (decimal)scratch.Summary()["cost"],
                (int)scratch.Summary()["intervals"],
                (string)scratch.Summary()["design"]
            )
        );
        Assert.Matches(
            @"Saved by trading +0\.36 EUR(.|\n)*Gained most(.|\n)*Gained least(.|\n)*bills\.csv",
            outcome.Out
        );
        Assert.Empty(outcome.Error);
    }

    [Fact]
    public void Json_prints_the_summary_alone()
    {
        using var scratch = Scratch.SmallCase();
        var printed = scratch.Run("--json").Out;
        Assert.Equal(scratch.Result("summary.json"), printed);
    }

    [Fact]
    public void From_and_to_are_local_days_and_both_included()
    {
        using var scratch = new Scratch()
            .With("community.toml", Scratch.Settings)
            .With("consumption.csv", "start,a\n2025-07-31T21:00Z,1\n2025-07-31T21:30Z,2\n2025-07-31T22:00Z,4\n");
        scratch.Run("--from", "2025-07-31", "--to", "2025-07-31").Succeeds();
        Assert.Equal(3, (decimal)scratch.Summary()["consumed_kwh"]);
    }

    [Fact]
    public void Users_text_stays_text()
    {
        using var scratch = new Scratch()
            .With("community.toml", "name = \"</title><i>\\u001b[31m[red]\"\n" + Scratch.Settings)
            .With("consumption.csv", "start,=SUM(A1),</script><b>,\"x,\"\"y\"\"\"\n2025-06-01T12:00,1,2,3\n");
        var outcome = scratch.Run().Succeeds();

        Assert.Contains("\n'=SUM(A1),1.000", scratch.Result("bills.csv"));
        Assert.Contains("\n\"x,\"\"y\"\"\",3.000", scratch.Result("bills.csv"));
        Assert.Contains("&lt;/script&gt;&lt;b&gt;", scratch.Result("report.html"));
        Assert.DoesNotMatch("</script><b>|</title><i>", scratch.Result("report.html"));
        Assert.Contains("[red]", outcome.Out);
        Assert.DoesNotContain('\e', outcome.Out);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_file_that_someone_else_wrote_or_changed_is_not_overwritten(bool ranBefore)
    {
        using var scratch = Scratch.SmallCase();
        if (ranBefore)
            scratch.Run().Succeeds();
        var before = scratch.With("out/bills.csv", "my notes").Snapshot();

        scratch.Run("--design", "no-trade").Refuses("bills.csv", "did not write");
        Assert.Equal(before, scratch.Snapshot());
    }

    [Fact]
    public void A_later_run_removes_its_own_stale_files_and_no_others()
    {
        using var scratch = Scratch.SmallCase().With("out/notes.txt", "mine");
        scratch.Run("--trades").Succeeds();
        scratch.Run().Succeeds();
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

        using (var folder = new OutputFolder(scratch.Out, "run"))
            RunFiles.Write(scratch.Settle("market.design=no-trade"), folder);
        Assert.Equal(
            130,
            App.Run(
                ["run", scratch.Root, "--out", scratch.Out],
                new Terminal(TextWriter.Null, TextWriter.Null, false, new CancellationToken(canceled: true))
            )
        );
        Assert.Equal(earlier, scratch.Snapshot());
    }

    [Fact]
    public void Two_runs_cannot_write_one_folder_at_once()
    {
        using var scratch = Scratch.SmallCase();
        using var first = new OutputFolder(scratch.Out, "run");
        scratch.Run().Refuses("Cannot write");
    }
}
