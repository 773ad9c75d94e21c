namespace Commonwatt.Tests;

/// <summary>The design that bills what the grid operator's files say.</summary>
public class OperatorTests
{
    [Fact]
    public void Each_meter_trades_what_the_file_says_and_the_difference_is_the_communitys()
    {
        using var scratch = OneQuarterHour();

        var settlement = scratch.Settle();

        Assert.Equal([4, 1, 0], settlement.Each(bill => bill.BoughtLocalKwh));
        Assert.Equal([0, 0, 6], settlement.Each(bill => bill.SoldLocalKwh));
        Assert.Equal(1, settlement.ImbalanceKwh);
        Assert.Equal(-0.15m, settlement.Margin);
    }

    [Fact]
    public void A_difference_between_the_sides_is_warned_of_with_its_energy()
    {
        using var scratch = OneQuarterHour();

        Assert.Contains("sold 1 kWh more than they bought", scratch.Warnings());
    }

    [Fact]
    public void Another_key_reports_how_far_it_is_from_the_operator()
    {
        using var scratch = OneQuarterHour();

        scratch.Run("--design", "dynamic-key").Succeeds();

        // The key gives each flat 4 kWh, where the operator gave 4 and 1.
        var check = scratch.Summary()["operator"];
        Assert.Equal(5, (decimal)check["allocated_kwh"]);
        Assert.Equal(3, (decimal)check["difference_kwh"]);
    }

    [Fact]
    public void Without_an_operators_file_the_design_is_refused_and_left_out_of_a_comparison()
    {
        using var scratch = Scratch.SmallCase();

        scratch.Run("--design", "operator").Refuses("operator", "EDA");

        Scratch.Command("compare", scratch.Root, "--out", scratch.Out).Succeeds();
        Assert.DoesNotContain("operator", scratch.Result("comparison.csv"));
    }

    [Fact]
    public void Where_no_design_saves_more_a_comparison_advises_the_operators_allocation()
    {
        using var scratch = OneQuarterHour(cells: "-5,0;0,0;-5,0;-2,0;8,0;0,0");

        var printed = Scratch.Command("compare", scratch.Root, "--out", scratch.Out).Succeeds().Out;

        Assert.Contains("Choose operator.", printed);
    }

    /// <summary>The energy is the sum of IN less OUT in the file.</summary>
    [Theory]
    [InlineData("operator")]
    [InlineData("static-key")]
    public void A_real_czech_month_is_billed_as_its_operator_allocated_it(string design)
    {
        var month = Paths.Shared("checks/communities/czechia-five-rounds");
        var loaded = CaseFolder.Load(month, $"market.design={design}");

        var bills = loaded.Community.Settle(loaded.Design).Bills;

        Assert.Equal(675.88m, bills.Sum(bill => bill.BoughtLocalKwh));
        Assert.Equal([0, 1.06m, 49.19m, 180.21m], bills.Take(4).Select(bill => bill.BoughtLocalKwh));
    }

    /// <summary>
    /// The workbook's generation less Gemeinschaftsüberschuss is 849.294 kWh, and its Eigendeckung 786.796.
    /// </summary>
    [Fact]
    public void The_two_sides_of_a_real_austrian_month_differ_as_its_workbook_says()
    {
        var loaded = CaseFolder.Load(Paths.Shared("checks/communities/austria-as-the-operator-says"));

        var settlement = loaded.Community.Settle("operator");

        Near(849.294m - 786.796m, settlement.ImbalanceKwh, 0.002m);
        Assert.Contains(settlement.Warnings, warning => warning.Contains("sold 62."));
    }

    /// <summary>
    /// By default, two flats need 5 kWh each and are given 4 and 1. A roof makes 8, of which 6 count as shared.
    /// </summary>
    private static Scratch OneQuarterHour(string cells = "-5,0;-1,0;-5,0;-4,0;8,0;2,0")
    {
        string[] meters = ["859182400000000001-O", "859182400000000002-O", "859182400000000003-D"];
        var columns = meters.Select(meter => $"IN-{meter};OUT-{meter}");

        return PaperCase
            .Under("operator", "[data]", "netting = false")
            .WithLines(
                "meters/edc.csv",
                $"Datum;Cas od;Cas do;{string.Join(';', columns)}",
                $"02.06.2025;12:00;12:15;{cells}"
            );
    }
}
