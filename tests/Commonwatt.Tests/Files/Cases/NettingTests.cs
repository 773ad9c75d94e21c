namespace Commonwatt.Tests;

/// <summary>A member's import and export as two positions.</summary>
public class NettingTests
{
    private const string NoNetting = "data.netting=false";

    [Theory]
    [InlineData("dynamic-key")]
    [InlineData("price-based")]
    [InlineData("surplus-based")]
    [InlineData("supply-demand-ratio")]
    [InlineData("bill-sharing")]
    [InlineData("merit-order")]
    [InlineData("first-come")]
    [InlineData("negotiated")]
    public void Without_netting_a_member_buys_and_sells_in_one_interval(string design)
    {
        using var scratch = ImportsThreeAndExportsTwo();

        var bills = scratch.Settle($"market.design={design}", NoNetting).Bills;

        Assert.Equal(2, bills[0].SoldLocalKwh);
        Assert.Equal(3, bills[0].BoughtLocalKwh + bills[0].BoughtGridKwh);
        Assert.Equal(2, bills.Sum(bill => bill.BoughtLocalKwh));
    }

    [Fact]
    public void By_default_a_members_export_first_cancels_its_import()
    {
        using var scratch = ImportsThreeAndExportsTwo();

        Assert.Equal([3 - 2, 1], scratch.Settle().Each(bill => bill.BoughtGridKwh));
    }

    [Fact]
    public void A_coarser_step_sums_each_side_alone()
    {
        using var scratch = PaperCase
            .Under("no-trade")
            .WithLines("consumption.csv", "start,a", "2025-06-02T10:00,2", "2025-06-02T10:30,0")
            .WithLines("generation.csv", "start,a", "2025-06-02T10:00,0", "2025-06-02T10:30,4");

        var bill = scratch.Settle(NoNetting, "data.minutes=60").Bills[0];

        Assert.Equal(2 * 0.25m - 4 * 0.05m, bill.Cost);
    }

    [Fact]
    public void A_battery_is_refused_without_netting()
    {
        using var scratch = ImportsThreeAndExportsTwo().WithLines("members.csv", "id,battery_kwh", "a,5", "b,");

        scratch.Run("--set", NoNetting).Refuses("battery", "netting");
    }

    /// <summary>The figures are the sums of Eigendeckung in the operator's workbook.</summary>
    [Fact]
    public void A_real_austrian_month_with_a_row_for_each_person_is_shared_as_its_operator_did()
    {
        var loaded = CaseFolder.Load(Paths.Shared("checks/communities/austria-a-row-per-person"));

        var bills = loaded.Community.Settle("dynamic-key").Bills;

        Near(162.191m, bills.Sum(bill => bill.BoughtLocalKwh), 0.002m);
        Near(62.213m, bills[2].BoughtLocalKwh, 0.002m);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("[data]\nnetting = true", false)]
    public void Netting_of_downloads_is_warned_of_unless_it_was_asked_for(string setting, bool warns)
    {
        var workbook = Downloads.Workbook(
            ["MeteringpointID", "AT1", "AT2"],
            ["Metercode", "Gesamtverbrauch lt. Messung [KWH]", "Gesamte gemeinschaftliche Erzeugung [KWH]"],
            [new DateTime(2025, 6, 1, 12, 0, 0), 10, 4]
        );
        using var scratch = new Scratch()
            .With("community.toml", Scratch.Settings.Replace("Madrid", "Vienna") + setting)
            .With("meters/report.xlsx", workbook)
            .WithLines("members.csv", "id,meter", "a,AT1 AT2");

        Assert.Equal(warns, scratch.Warnings().Contains("cancels 100% of the downloads' export"));
    }

    private static Scratch ImportsThreeAndExportsTwo() =>
        PaperCase.Under("dynamic-key").WithHours("consumption.csv", "a,b", "3,1").WithHours("generation.csv", "a", "2");
}
