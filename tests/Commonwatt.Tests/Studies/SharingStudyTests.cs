namespace Commonwatt.Tests;

/// <summary>The sharing paper's study, on measured homes under one roof.</summary>
public class SharingStudyTests
{
    private static readonly Lazy<SharingStudy> OnMeasuredHomes = new(Run);

    [Fact]
    public void The_papers_claims_hold()
    {
        var claims = OnMeasuredHomes.Value.CheckClaims();

        Assert.All(claims, claim => Assert.True(claim.Holds, claim.Claim));
    }

    [Fact]
    public void With_equal_shares_most_of_the_saving_comes_from_self_consumption()
    {
        var run = OnMeasuredHomes.Value.Equal.PriceBased;

        Assert.Equal(0.345m, Math.Round(run.SelfConsumption.Value, 3));
        Assert.Equal(0.038m, Math.Round(run.Trading.Value, 3));
    }

    [Fact]
    public void With_unequal_shares_both_parts_of_the_saving_are_a_little_larger()
    {
        var run = OnMeasuredHomes.Value.Unequal.PriceBased;

        Assert.Equal(0.376m, Math.Round(run.SelfConsumption.Value, 3));
        Assert.Equal(0.039m, Math.Round(run.Trading.Value, 3));
    }

    private static SharingStudy Run()
    {
        var community = CaseFolder.Load(Paths.Shared("cases/shared-roof")).Community;
        return SharingStudy.Run(community, new SettlementOptions());
    }
}
