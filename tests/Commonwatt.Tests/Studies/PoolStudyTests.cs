namespace Commonwatt.Tests;

/// <summary>The pool thesis's scenarios, on a sample town and on a user's case.</summary>
public class PoolStudyTests
{
    private static readonly PoolStudy OnSample = PoolStudy.OnSample(1, new SettlementOptions());

    [Fact]
    public void Every_scenario_has_62_homes_for_a_day_of_quarter_hours()
    {
        var runs = OnSample.Scenarios.Select(scenario => scenario.WithoutCartel);

        Assert.All(runs, run => Assert.Equal(62, run.Bills.Count));
        Assert.All(runs, run => Assert.Equal(96, run.Billed.Count));
    }

    [Fact]
    public void Every_scenario_serves_the_load_without_the_grid()
    {
        var fromGrid = OnSample.Scenarios.Select(scenario =>
            scenario.WithoutCartel.Bills.Sum(bill => bill.BoughtGridKwh)
        );

        Assert.All(fromGrid, kwh => Assert.Equal(0, kwh));
    }

    [Fact]
    public void Without_self_consumption_the_whole_load_is_traded()
    {
        var run = OnSample.Scenarios[2].WithoutCartel;

        Assert.Equal(run.ConsumedKwh, run.TradedKwh);
    }

    [Fact]
    public void A_claim_is_judged_by_the_studys_own_figures()
    {
        var selfConsumptionIsCheaper = OnSample.Scenarios[0].MeanPrice < OnSample.Scenarios[2].MeanPrice;

        var verdict = OnSample.CheckClaims().Single(claim => claim.Claim.Contains("lower prices"));

        Assert.Equal(selfConsumptionIsCheaper, verdict.Holds);
    }

    [Fact]
    public void On_a_case_in_which_nothing_trades_the_study_cannot_tell()
    {
        using var scratch = Scratch.SmallCase().Without("generation.csv");

        var outcome = Scratch.Command("study", "pool", "--case", scratch.Root, "--out", scratch.Out);

        Assert.Contains("cannot tell", outcome.Succeeds().Out);
    }
}
