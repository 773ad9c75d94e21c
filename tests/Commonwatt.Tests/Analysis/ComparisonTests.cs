namespace Commonwatt.Tests;

/// <summary>The measures by which designs are compared, against sums on paper.</summary>
public class ComparisonTests
{
    private const double Tolerance = 1e-9;

    /// <summary>One seller with 2 kWh, and two buyers who could each take all of it.</summary>
    private static readonly Community TwoRivals = CommunityOf((Plain("a"), [2]), (Plain("b"), [2]), (Plain("s"), [-2]));

    /// <summary>Each buyer gets 1 kWh at 0.20, so they save 0.10 each and the seller 0.20.</summary>
    private static readonly Comparison AtTheMidpoint = Compare(TwoRivals, new PriceBased());

    [Fact]
    public void Self_sufficiency_is_the_part_of_the_load_that_is_met_locally() =>
        Assert.Equal(2.0 / 4, AtTheMidpoint.SelfSufficiency.Value, Tolerance);

    [Fact]
    public void The_consumers_share_is_their_part_of_all_savings() =>
        Assert.Equal(0.2 / 0.4, AtTheMidpoint.ConsumersShare.Value, Tolerance);

    [Fact]
    public void The_gini_index_sums_the_differences_in_savings_over_all_pairs()
    {
        // The seller differs from each buyer by 0.10, and each pair counts in both orders.
        const double Differences = 4 * 0.1;
        const double Savings = 0.1 + 0.1 + 0.2;
        const int Members = 3;

        Assert.Equal(Differences / (2 * Members * Savings), AtTheMidpoint.Gini.Value, Tolerance);
    }

    [Fact]
    public void Quality_of_service_is_Jains_index_of_the_traded_energy() =>
        Assert.Equal(4.0 * 4 / (3 * (1 + 1 + 4)), AtTheMidpoint.QualityOfService.Value, Tolerance);

    [Fact]
    public void Quality_of_experience_falls_with_the_spread_of_prices()
    {
        // Prices of 0.25, 0.25 and 0.20 have a range of 0.05, and a standard deviation of 0.05 × √2 / 3.
        Assert.Equal(1 - Math.Sqrt(2) / 3, AtTheMidpoint.QualityOfExperience.Value, Tolerance);
    }

    [Fact]
    public void Quality_of_experience_leaves_out_a_member_who_is_nearly_in_balance()
    {
        var result = Compare(WithProsumer(boughtKwh: 10.9m, soldKwh: 9.1m), new NoTrade());

        // Its net of 1.8 kWh is under a tenth of 20. Two prices lie half their range from their mean.
        Assert.Equal(0.5, result.QualityOfExperience.Value, Tolerance);
    }

    [Fact]
    public void Quality_of_experience_counts_a_member_whose_net_is_just_a_tenth()
    {
        var result = Compare(WithProsumer(boughtKwh: 11, soldKwh: 9), new NoTrade());

        // It pays 3.30 - 0.90 for 2 kWh. Prices of 0.30, 0.10 and 1.20 have a mean of 1.6 / 3 and a range of 1.10.
        var variance = (0.09 + 0.01 + 1.44) / 3 - Math.Pow(1.6 / 3, 2);
        Assert.Equal(1 - Math.Sqrt(variance) / 1.1, result.QualityOfExperience.Value, Tolerance);
    }

    [Fact]
    public void Quality_of_experience_has_no_value_where_all_are_nearly_in_balance()
    {
        var neighbours = CommunityOf((Plain("a"), [10, -9]), (Plain("b"), [-10, 9]));

        var result = Compare(neighbours, new PriceBased());

        Assert.Null(result.QualityOfExperience);
    }

    [Fact]
    public void The_distance_from_the_Shapley_shares_is_exact_in_a_small_community()
    {
        // The Shapley shares are 1/6, 1/6 and 2/3, against 1/4, 1/4 and 1/2.
        Assert.Equal(1.0 / 6, AtTheMidpoint.ShapleyDistance.Value, Tolerance);
        Assert.Equal(0, AtTheMidpoint.ShapleyError.Value);
    }

    [Fact]
    public void The_seller_and_one_buyer_would_gain_by_leaving_together()
    {
        // Alone they could save 0.40, and they get 0.30.
        Assert.Equal(0.1, Math.Round(AtTheMidpoint.LeavingGain, 9));
        Assert.Equal(2, AtTheMidpoint.Leavers.Members.Length);
    }

    [Fact]
    public void A_price_at_the_buyers_limit_leaves_no_group_a_reason_to_go()
    {
        var result = Compare(TwoRivals, new PriceBased { FixedPrice = 0.30m });

        Assert.Equal(0, result.LeavingGain);
    }

    [Fact]
    public void Bill_sharing_gives_the_consumers_more_than_all_savings_at_the_sellers_cost()
    {
        var result = Compare(TwoRivals, new BillSharing());

        Assert.Equal(0.20m, result.WorstLoss);
        Assert.Equal(0.6 / 0.4, result.ConsumersShare.Value, Tolerance);
    }

    [Fact]
    public void In_a_large_community_the_Shapley_distance_is_within_its_stated_error()
    {
        var result = Compare(OneSellerAmongTwenty(), new PriceBased());

        // The seller brings the gain whenever any buyer comes before it, in 19 of 20 orders. It gets half.
        Assert.InRange(result.ShapleyError.Value, 1e-6, 0.05);
        Assert.Equal(0.95 - 0.5, result.ShapleyDistance.Value, result.ShapleyError.Value);
    }

    [Fact]
    public void In_a_large_community_sampling_finds_the_group_that_gains_most_by_leaving()
    {
        var result = Compare(OneSellerAmongTwenty(), new PriceBased());

        // The seller and one buyer would keep what the other 18 buyers save in each of 24 hours.
        Assert.Equal(24 * 0.1 * 18 / 19, result.LeavingGain, 1e-4);
    }

    [Fact]
    public void The_command_opens_with_the_advice()
    {
        using var scratch = Scratch.SmallCase();

        var printed = Scratch.Command("compare", scratch.Root, "--out", scratch.Out).Succeeds().Out;

        var paragraphs = printed.ReplaceLineEndings("\n").Split("\n\n");
        Assert.StartsWith("Choose price-based.", paragraphs[1]);
    }

    [Fact]
    public void The_advice_recalls_the_settings_that_were_given_on_the_command_line()
    {
        using var scratch = Scratch.SmallCase();

        var outcome = Scratch.Command("compare", scratch.Root, "--set", "market.price=0.15", "--out", scratch.Out);

        Assert.Contains("what --set gave: market.price=0.15.", outcome.Succeeds().Out);
    }

    [Fact]
    public void The_command_writes_each_designs_rank_and_group()
    {
        using var scratch = Scratch.SmallCase();
        string[] designs = ["--design=no-trade", "--design=price-based", "--design=surplus-based"];

        Scratch.Command(["compare", scratch.Root, .. designs, "--out", scratch.Out]).Succeeds();

        var rows = scratch.Rows("comparison.csv");
        Assert.Equal([2, 1, 1], rows.Select(row => row["rank"]));
        Assert.Equal(["no-trade", "price-based", "price-based"], rows.Select(row => row.Cells["group"]));
    }

    [Fact]
    public void The_command_names_who_loses()
    {
        using var scratch = Scratch.SmallCase();

        var printed = Scratch.Command("compare", scratch.Root, "--out", scratch.Out).Succeeds().Out;

        Assert.Contains("Under bill-sharing, 1 member is worse off than without trading: b loses 0.20 EUR.", printed);
    }

    [Fact]
    public void The_command_writes_a_row_and_a_folder_of_bills_for_each_design()
    {
        using var scratch = Scratch.SmallCase();

        Scratch.Command("compare", scratch.Root, "--out", scratch.Out).Succeeds();

        var rows = scratch.Rows("comparison.csv");
        Assert.Equal(DesignList.Names.Except(["operator", "virtual-sharing"]), rows.Select(row => row.Cells["design"]));
        foreach (var row in rows)
        {
            var bills = scratch.Rows($"{row.Cells["design"]}/bills.csv");
            Assert.Equal(row["savings"], bills.Sum(bill => bill["savings"]));
        }
    }

    private static Comparison Compare(Community community, Design design) => Comparison.Of(community, [design])[0];

    /// <summary>A buyer, a seller, and a member who buys in the first hour and sells in the second.</summary>
    private static Community WithProsumer(decimal boughtKwh, decimal soldKwh) =>
        CommunityOf((Plain("a"), [1, 1]), (Plain("p"), [boughtKwh, -soldKwh]), (Plain("s"), [-1, -1]));

    /// <summary>For a day, nineteen buyers each want the one kWh an hour that is for sale.</summary>
    private static Community OneSellerAmongTwenty()
    {
        decimal[] surplus = [.. Enumerable.Repeat(-1m, 24)];
        decimal[] need = [.. Enumerable.Repeat(1m, 24)];
        var buyers = Enumerable.Range(10, 19).Select(number => (Plain($"b{number}"), need));
        return CommunityOf([(Plain("s"), surplus), .. buyers]);
    }
}
