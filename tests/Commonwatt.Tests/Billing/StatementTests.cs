namespace Commonwatt.Tests;

/// <summary>What <c>commonwatt statements</c> bills, and the files that it writes.</summary>
public class StatementTests
{
    private static readonly string Village = Paths.Example("village");

    [Fact]
    public void The_monthly_fee_is_charged_for_the_days_of_membership()
    {
        var rows = BillWithFeeAndVat();

        Assert.Equal([3 + 0.40m, 1 - 0.40m], rows.Select(row => row["net"]));
    }

    [Fact]
    public void Vat_is_added_to_fees_and_purchases_but_not_to_sales()
    {
        var rows = BillWithFeeAndVat();

        // It is 21% of 3.40, and of 1.
        Assert.Equal([0.71m, 0.21m], rows.Select(row => row["vat"]));
        Assert.Equal([4.11m, 0.81m], rows.Select(row => row["due"]));
    }

    [Fact]
    public void A_month_without_gaps_is_final()
    {
        var rows = BillWithFeeAndVat();

        Assert.Equal(["false", "false"], rows.Select(row => row.Cells["provisional"]));
    }

    [Fact]
    public void A_statement_is_the_months_bill_without_the_grids_part()
    {
        using var scratch = VillageInOctober();

        var dues = scratch.Rows("statements.csv").Select(row => row["due"]);

        var bills = scratch.Rows("bills.csv");
        Assert.Equal(bills.Select(bill => bill["cost"] - bill["grid_paid"] + bill["grid_received"]), dues);
    }

    [Fact]
    public void Statements_add_up_to_what_the_community_keeps()
    {
        using var scratch = VillageInOctober();

        var total = scratch.Rows("statements.csv").Sum(row => row["due"]);

        Assert.Equal(scratch.Rows("bills.csv").Sum(bill => bill["fees"] + bill["plant_cost"]), total);
    }

    [Fact]
    public void Each_statement_names_its_pdf()
    {
        using var scratch = VillageInOctober();

        var names = scratch.Rows("statements.csv").Select(row => row.Cells["file"]);

        Assert.All(names, name => Assert.StartsWith("%PDF", scratch.Result(name)));
    }

    [Fact]
    public void Billing_a_month_twice_replaces_it_and_keeps_the_others_in_the_folder()
    {
        using var scratch = new Scratch();
        BillVillage(scratch, "2025-06").Succeeds();
        var juneRows = scratch.Result("statements.csv");
        var junePdf = scratch.Snapshot()["2025-06_home01.pdf"];

        BillVillage(scratch, "2025-07").Succeeds();
        BillVillage(scratch, "2025-07").Succeeds();

        Assert.StartsWith(juneRows, scratch.Result("statements.csv"));
        Assert.Equal(2 * 10, scratch.Rows("statements.csv").Count);
        Assert.Equal(junePdf, scratch.Snapshot()["2025-06_home01.pdf"]);
    }

    [Fact]
    public void A_correction_never_replaces_its_original()
    {
        using var scratch = new Scratch();
        BillVillage(scratch, "2025-06").Succeeds();
        var originals = scratch.Snapshot();

        var outcome = BillVillage(scratch, "2025-06", "--previous", scratch.Out);

        outcome.Refuses("another folder");
        Assert.Equal(originals, scratch.Snapshot());
    }

    [Fact]
    public void A_missing_reading_makes_the_month_provisional()
    {
        using var scratch = Scratch.SmallCase();

        var rows = BillAndSend(scratch, readingAtNoon: "");

        Assert.Equal([0, 0], rows.Select(row => row["due"]));
        Assert.Equal(["true", "true"], rows.Select(row => row.Cells["provisional"]));
    }

    [Fact]
    public void Each_correction_bills_only_the_difference_and_is_final()
    {
        using var scratch = Scratch.SmallCase();
        BillAndSend(scratch, readingAtNoon: "");

        var first = BillAndSend(scratch, readingAtNoon: "3", "--previous", scratch["sent"]);
        var second = BillAndSend(scratch, readingAtNoon: "1.5", "--previous", scratch["sent"]);

        // At 0.20 a kWh, a first buys 2 kWh from b, and then half a kWh less.
        Assert.Equal([0.4m, -0.4m], first.Select(row => row["due"]));
        Assert.Equal([-0.1m, 0.1m], second.Select(row => row["due"]));
        Assert.All(first.Concat(second), row => Assert.Equal("false", row.Cells["provisional"]));
    }

    [Theory]
    [InlineData("en", "Statement, June 2025", "€1,234.90")]
    [InlineData("es", "1 de junio de 2025", "1.234,90 €")]
    [InlineData("de", "Sie zahlen an die Gemeinschaft", "1.234,90 €")]
    [InlineData("fr", "1er juin 2025", "1 234,90 €")]
    public void The_pdf_is_one_page_in_the_communitys_language(string language, string phrase, string amount)
    {
        const string AwkwardName = "<b>Żółć) \\ (</b>";
        using var scratch = Scratch.SmallCase().With("members.csv", $"id,name\na,{AwkwardName}\nb,");

        Bill(scratch, "--set", $"billing.language={language}", "--set", "billing.monthly_fee=1234.5").Succeeds();

        var page = Assert.Single(PagesOf(scratch["out/2025-06_a.pdf"]));
        Assert.Contains(phrase, page);
        Assert.Contains(amount, page);
        Assert.Contains(AwkwardName, page);
    }

    [Fact]
    public void A_month_outside_the_data_is_refused()
    {
        using var scratch = Scratch.SmallCase();

        var outcome = Bill(scratch, "--month", "2025-07");

        outcome.Refuses("Choose a month from 2025-06 to 2025-06");
    }

    [Fact]
    public void An_id_can_neither_leave_the_folder_nor_take_anothers_file()
    {
        using var scratch = Scratch
            .SmallCase()
            .Without("members.csv", "generation.csv")
            .With("consumption.csv", "start,../x,.._x\n2025-06-01T12:00,1,1");

        Bill(scratch).Succeeds();

        Assert.Equal(2, Directory.GetFiles(scratch.Out, "*.pdf").Length);
    }

    private static Outcome Bill(Scratch scratch, params string[] options) =>
        Scratch.Command(["statements", scratch.Root, "--out", scratch.Out, .. options]);

    private static Outcome BillVillage(Scratch scratch, string month, params string[] options) =>
        Scratch.Command(["statements", Village, "--month", month, "--out", scratch.Out, .. options]);

    /// <summary>In June, a buys 2 kWh from b for 0.40, and b leaves after a third of the month.</summary>
    private static List<Row> BillWithFeeAndVat()
    {
        using var scratch = Scratch
            .SmallCase()
            .With("community.toml", Scratch.Settings + "[billing]\nmonthly_fee = 3\nvat_rate = 0.21\n")
            .With("members.csv", "id,leaves\na,\nb,2025-06-10");

        Bill(scratch).Succeeds();
        return scratch.Rows("statements.csv");
    }

    /// <summary>Bills the small case with another reading for a, and keeps the statements in "sent".</summary>
    private static List<Row> BillAndSend(Scratch scratch, string readingAtNoon, params string[] options)
    {
        scratch.With("consumption.csv", $"start,a,b\n2025-06-01T12:00,{readingAtNoon},1\n2025-06-01T13:00,1,1\n");
        Bill(scratch, options).Succeeds();

        scratch.With("sent/statements.csv", scratch.Result("statements.csv"));
        return scratch.Rows("statements.csv");
    }

    /// <summary>The statements and a run of the same month, with fees that leave fractions of a cent.</summary>
    private static Scratch VillageInOctober()
    {
        var scratch = new Scratch();
        string[] settings = ["market.local_fee=0.013", "plants.cost=0.047", "design=surplus-based"];
        string[] options =
        [
            Village,
            "--out",
            scratch.Out,
            .. settings.SelectMany(setting => new[] { "--set", setting }),
        ];

        Scratch.Command(["statements", .. options, "--month", "2025-10"]).Succeeds();
        Scratch.Command(["run", .. options, "--from", "2025-10-01", "--to", "2025-10-31"]).Succeeds();
        return scratch;
    }

    /// <summary>Each page's text, with plain spaces in place of those that do not break.</summary>
    private static string[] PagesOf(string pdf)
    {
        var text = Programs.Run(Programs.Find("pdftotext"), pdf, "-").Replace('\u00A0', ' ');

        // A form feed ends each page.
        return text.Split('\f')[..^1];
    }
}
