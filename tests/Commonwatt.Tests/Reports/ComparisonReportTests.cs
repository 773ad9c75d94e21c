using Commonwatt.Reports;

namespace Commonwatt.Tests;

/// <summary>What the report of a comparison tells a residents' meeting.</summary>
public class ComparisonReportTests
{
    /// <summary>Trading 2 kWh saves 0.40, whatever the local price.</summary>
    private static readonly Community Neighbours = CommunityOf((Plain("a"), [2]), (Plain("s"), [-2]));

    /// <summary>The pool also sells 4 kWh of the battery, while the grid is dearer than its mean.</summary>
    private static readonly Community WithBattery = CommunityOf(
        (Plain("a"), [2, 4]),
        (
            Plain("s") with
            {
                Battery = new Battery { CapacityKwh = 10, Start = 1 },
            },
            [-2, 0]
        )
    ) with
    {
        BuyPrice = Tariff.PerInterval([0.20m, 0.30m]),
    };

    [Fact]
    public void The_advice_passes_over_a_design_that_saves_more_at_a_members_cost()
    {
        var advice = Advice(ReportOn(WithBattery, "pool", "price-based"));

        Assert.StartsWith("Choose price-based.", advice);
        Assert.Contains("it saves the members most: 0.20 EUR. Each member saves 0.10 EUR.", advice);
    }

    [Fact]
    public void The_advice_gives_the_line_for_the_settings() =>
        Assert.Contains("community.toml: design = \"dynamic-key\"", Advice(ReportOn(Neighbours, "dynamic-key")));

    [Fact]
    public void The_advice_names_the_designs_that_are_alike()
    {
        var advice = Advice(ReportOn(Neighbours, "price-based", "dynamic-key"));

        Assert.Contains("comes to the same under price-based and dynamic-key.", advice);
    }

    [Fact]
    public void Where_all_that_save_have_losers_none_is_advised()
    {
        var advice = Advice(ReportOn(Neighbours, "no-trade", "bill-sharing"));

        // The seller gives away 2 kWh, for which the grid would have paid 0.10 each.
        Assert.StartsWith("None of these designs can be advised", advice);
        Assert.Contains("make good 0.20 EUR", advice);
    }

    [Fact]
    public void Where_nobody_has_a_surplus_the_advice_says_that_nothing_is_traded()
    {
        var buyers = CommunityOf((Plain("a"), [2]), (Plain("b"), [1]));

        var advice = Advice(ReportOn(buyers, "price-based", "pool"));

        Assert.StartsWith("None of these designs saves the members anything on these days. No energy is", advice);
    }

    [Fact]
    public void Where_a_fee_takes_all_the_gain_the_advice_says_that_trading_does_not_pay()
    {
        var advice = Advice(ReportOn(Neighbours with { LocalFee = 0.25m }, "dynamic-key"));

        Assert.Contains("Energy is traded, but at these prices and fees the members together gain nothing", advice);
    }

    [Fact]
    public void Advice_that_ignores_the_links_names_the_best_design_that_keeps_to_them()
    {
        var linked = Neighbours with { Links = [new Link(Seller: "s", Buyer: "a", Capacity: 1)] };

        var advice = Advice(ReportOn(linked, "price-based", "negotiated"));

        Assert.Contains("It ignores links.csv. To keep to that, choose negotiated, which saves 0.20 EUR.", advice);
    }

    [Fact]
    public void The_designs_that_ignore_access_are_listed()
    {
        var community = Neighbours with { Members = [Plain("a"), Plain("s") with { Access = Access.Seller }] };

        var remarks = Remarks(ReportOn(community, "no-trade", "price-based", "merit-order", "dynamic-key"));

        Assert.Contains("access of members.csv. That is ignored under price-based and dynamic-key.", remarks);
    }

    [Fact]
    public void A_change_in_stored_energy_is_explained()
    {
        var remarks = Remarks(ReportOn(WithBattery, "pool"));

        // The bills show 2 × 0.10 + 4 × 0.30, and the charge is worth 4 × 0.25.
        Assert.Contains("the batteries gain 4.0 kWh less", remarks);
        Assert.Contains("ranked by savings of 0.40 EUR, where its bills show 1.40 EUR.", remarks);
    }

    [Fact]
    public void A_pool_above_the_grids_price_comes_with_the_setting_that_mends_it() =>
        Assert.Contains("pool.scale = \"grid\"", Remarks(ReportOn(Neighbours, "pool")));

    [Fact]
    public void A_pool_below_the_grids_price_needs_no_remark() =>
        Assert.Empty(Remarks(ReportOn(Neighbours with { BuyPrice = Tariff.Flat(2) }, "pool")));

    [Fact]
    public void The_table_has_a_row_for_each_group_and_those_without_losers_first()
    {
        var report = ReportOn(WithBattery, "no-trade", "pool", "price-based", "dynamic-key");

        var rows = report.Blocks.OfType<Grid>().First().Rows;
        Assert.Equal(["price-based, dynamic-key", "no-trade", "pool"], rows.Select(row => row[0]));
    }

    [Fact]
    public void A_design_far_off_the_scale_is_named_but_not_drawn()
    {
        var report = ReportOn(Neighbours, "price-based", "bill-sharing", "dynamic-key market.price=5");

        // The buyer saves 2 × 0.10 and 2 × 0.30 under the first two, and loses 2 × 4.70 under the last.
        var chart = report.Blocks.OfType<Chart>().Single(chart => chart.Pick is not null);
        Assert.Equal(["price-based", "bill-sharing", "dynamic-key (off the scale)"], chart.Labels);
        Assert.Equal([0.2, 0.6, null], chart.Plots[0].Values);
    }

    private static Report ReportOn(Community community, params string[] designs) =>
        ComparisonReport.Of(Comparison.Of(community, [.. designs.Select(DesignOf)]));

    private static string Advice(Report report) => string.Join(' ', report.Blocks.OfType<Paragraphs>().First().Texts);

    private static string Remarks(Report report) => string.Join(' ', report.Blocks.OfType<Paragraphs>().Last().Texts);
}
