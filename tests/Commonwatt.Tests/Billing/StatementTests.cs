namespace Commonwatt.Tests;

public class StatementTests
{
    private const string Billing = "[billing]\nmonthly_fee = 3\nvat_rate = 0.21\n";

    [Fact]
    public void A_statement_is_as_worked_out_on_paper()
    {
        using var scratch = Scratch
            .SmallCase()
            .With("community.toml", Scratch.Settings + Billing)
            .With("members.csv", "id,leaves\na,\nb,2025-06-10");
        Statements(scratch).Succeeds();
        Assert.Equal(
            [(3.40m, 0.71m, 4.11m, "false"), (0.60m, 0.21m, 0.81m, "false")],
            scratch.Rows("statements.csv").Select(row => (row["net"], row["vat"], row["due"], row.Cells["provisional"]))
        );
    }

    [Fact]
    public void Statements_add_up_across_members_and_agree_with_run()
    {
        using var scratch = new Scratch();
        string[] common =
        [
            Paths.Example("village"),
            "--set",
            "market.local_fee=0.013",
            "--set",
            "plants.cost=0.047",
            "--set",
            "design=surplus-based",
            "--out",
            scratch.Out,
        ];
        Scratch.Command(["statements", .. common, "--month", "2025-10"]).Succeeds();
        Scratch.Command(["run", .. common, "--from", "2025-10-01", "--to", "2025-10-31"]).Succeeds();
        var (statements, bills) = (scratch.Rows("statements.csv"), scratch.Rows("bills.csv"));
        Assert.Equal(
            bills.Select(bill => bill["cost"] - bill["grid_paid"] + bill["grid_received"]),
            statements.Select(statement => statement["due"])
        );
        Assert.Equal(
            bills.Sum(bill => bill["fees"] + bill["plant_cost"]),
            statements.Sum(statement => statement["due"])
        );
        Assert.All(statements, statement => Assert.StartsWith("%PDF", scratch.Result(statement.Cells["file"])));
    }

    [Fact]
    public void Billing_a_month_keeps_the_others_in_the_folder_and_a_correction_never_replaces_its_original()
    {
        using var scratch = new Scratch();
        Outcome Bill(string month, params string[] more) =>
            Scratch.Command(["statements", Paths.Example("village"), "--month", month, "--out", scratch.Out, .. more]);
        Bill("2025-06").Succeeds();
        var (rows, pdf) = (scratch.Result("statements.csv"), scratch.Snapshot()["2025-06_home01.pdf"]);
        Bill("2025-07").Succeeds();
        Bill("2025-07").Succeeds();
        Bill("2025-06", "--previous", scratch.Out).Refuses("another folder");
        Assert.StartsWith(rows, scratch.Result("statements.csv"));
        Assert.Equal(20, scratch.Rows("statements.csv").Count);
        Assert.Equal(pdf, scratch.Snapshot()["2025-06_home01.pdf"]);
    }

    [Fact]
    public void A_gap_makes_it_provisional_and_each_correction_bills_only_the_difference()
    {
        using var scratch = Scratch.SmallCase();
        List<(decimal, string)> Bill(string reading, params string[] options)
        {
            Statements(
                    scratch.With("consumption.csv", $"start,a,b\n2025-06-01T12:00,{reading},1\n2025-06-01T13:00,1,1\n"),
                    options
                )
                .Succeeds();
            scratch.With("sent/statements.csv", scratch.Result("statements.csv"));
            return scratch.Rows("statements.csv").ConvertAll(row => (row["due"], row.Cells["provisional"]));
        }

        Assert.Equal([(0, "true"), (0, "true")], Bill(""));
        Assert.Equal([(0.4m, "false"), (-0.4m, "false")], Bill("3", "--previous", scratch["sent"]));
        Assert.Equal([(-0.1m, "false"), (0.1m, "false")], Bill("1.5", "--previous", scratch["sent"]));
    }

    [Theory]
    [InlineData("en", "Statement, June 2025", "€1,234.90")]
    [InlineData("es", "1 de junio de 2025", "1.234,90 €")]
    [InlineData("de", "Sie zahlen an die Gemeinschaft", "1.234,90 €")]
    [InlineData("fr", "1er juin 2025", "1 234,90 €")]
    public void It_is_one_page_in_the_members_language(string language, string phrase, string amount)
    {
        using var scratch = Scratch.SmallCase().With("members.csv", "id,name\na,<b>Żółć) \\ (</b>\nb,");
        Statements(scratch, "--set", $"billing.language={language}", "--set", "billing.monthly_fee=1234.5").Succeeds();
        var text = Programs
            .Run(Programs.Find("pdftotext"), Path.Combine(scratch.Out, "2025-06_a.pdf"), "-")
            .Replace('\u00A0', ' ');
        Assert.All([phrase, amount, "<b>Żółć) \\ (</b>"], part => Assert.Contains(part, text));
        Assert.Equal(1, text.Count(c => c == '\f'));
    }

    [Fact]
    public void A_month_outside_the_data_is_refused_and_an_id_cannot_leave_the_folder()
    {
        using var scratch = Scratch
            .SmallCase()
            .Without("members.csv", "generation.csv")
            .With("consumption.csv", "start,../x,.._x\n2025-06-01T12:00,1,1");
        Statements(scratch, "--month", "2025-07").Refuses("Choose a month from 2025-06 to 2025-06");
        Statements(scratch).Succeeds();
        Assert.Equal(2, Directory.GetFiles(scratch.Out, "*.pdf").Length);
    }

    private static Outcome Statements(Scratch scratch, params string[] options) =>
        Scratch.Command(["statements", scratch.Root, "--out", scratch.Out, .. options]);
}
