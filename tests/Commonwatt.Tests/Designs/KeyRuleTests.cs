namespace Commonwatt.Tests;

/// <summary>Absolute keys, rounds, steps and priorities. In each case p makes the surplus.</summary>
public class KeyRuleTests
{
    private const string Absolute = "market.keys=absolute";

    [Fact]
    public void Absolute_keys_are_not_scaled_to_one()
    {
        using var scratch = TenKwhFor("2,5", "a,0.6", "b,0.3");

        Assert.Equal([2, 3, 0], BoughtLocally(scratch, Absolute));
    }

    [Fact]
    public void Each_round_shares_what_was_left_at_its_start()
    {
        using var scratch = TenKwhFor("2,9", "a,0.6", "b,0.3");

        // The rounds start with 10, 5 and 3.5 kWh.
        Assert.Equal([2, 3 + 1.5m + 1.05m, 0], BoughtLocally(scratch, Absolute, "market.rounds=3"));
    }

    [Fact]
    public void A_step_rounds_each_rounds_amount_down()
    {
        using var scratch = TenKwhFor("9,9", "a,0.37", "b,0.29");

        // 3.7 and 2.9 become 3.5 and 2.5. Of the 4 kWh that are left, 1.48 and 1.16 both become 1.
        Assert.Equal([4.5m, 3.5m, 0], BoughtLocally(scratch, Absolute, "market.rounds=2", "market.step_kwh=0.5"));
    }

    [Fact]
    public void Absolute_keys_above_one_are_refused_with_their_sum()
    {
        using var scratch = TenKwhFor("2,5", "a,0.6", "b,0.5");

        scratch.Run("--set", Absolute).Refuses("members.csv", "add up to 1.1");
    }

    [Fact]
    public void Absolute_keys_that_pass_one_only_from_a_later_day_are_refused_with_that_day()
    {
        using var scratch = PaperCase
            .Under("static-key", "keys = 'absolute'")
            .WithDays("consumption.csv", "a,b", "1,1", "1,1")
            .WithLines("members.csv", "id,from,share", "a,,0.5", "b,,0.5", "b,2025-06-30,0.6");

        scratch.Run().Refuses("2025-06-30");
    }

    [Theory]
    [InlineData("dynamic-key", 0.5, 1.5)]
    [InlineData("static-key", 1, 1)]
    public void The_first_rank_is_served_first_and_the_next_shares_what_is_left(string key, decimal a, decimal b)
    {
        using var scratch = PaperCase
            .Under(key)
            .WithHours("consumption.csv", "a,b,p,school", "1,3,0,4")
            .WithHours("generation.csv", "p", "6")
            .WithLines("members.csv", "id,priority", "school,1", "a,2", "b,2", "p,");

        Assert.Equal([a, b, 0, 4], BoughtLocally(scratch));
    }

    [Fact]
    public void A_member_without_a_priority_is_served_last()
    {
        using var scratch = TenKwhFor("8,8").WithLines("members.csv", "id,priority", "a,", "b,99", "p,");

        Assert.Equal([2, 8, 0], BoughtLocally(scratch, "market.design=dynamic-key"));
    }

    private static decimal[] BoughtLocally(Scratch scratch, params string[] settings) =>
        scratch.Settle(settings).Each(bill => bill.BoughtLocalKwh);

    private static Scratch TenKwhFor(string needs, params string[] shares) =>
        PaperCase
            .Under("static-key")
            .WithHours("consumption.csv", "a,b,p", $"{needs},0")
            .WithHours("generation.csv", "p", "10")
            .WithLines("members.csv", ["id,share", .. shares, "p,0"]);
}
