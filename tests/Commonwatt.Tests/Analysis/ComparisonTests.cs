namespace Commonwatt.Tests;

public class ComparisonTests
{
    // One seller with 2 kWh, and two buyers who could each take all of it. Under price-based they save 0.10, 0.10 and 0.20.
    private static readonly Community Glove = Of((Plain("a"), [2]), (Plain("b"), [2]), (Plain("s"), [-2]));

    [Fact]
    public void Each_measure_has_the_value_worked_out_on_paper()
    {
        var result = Comparison.Of(Glove, [new PriceBased()])[0];
        Assert.Equal(0.5, result.SelfSufficiency.Value, 1e-9);
        Assert.Equal(0.5, result.ConsumersShare.Value, 1e-9);
        Assert.Equal(0.4 / (2 * 3 * 0.4), result.Gini.Value, 1e-9);
        Assert.Equal(16.0 / (3 * 6), result.QualityOfService.Value, 1e-9);

        // Prices of 0.25, 0.25 and 0.20 have a standard deviation of 0.05 × √2 / 3.
        Assert.Equal(1 - Math.Sqrt(2) / 3, result.QualityOfExperience.Value, 1e-9);

        // The Shapley shares are 1/6, 1/6 and 2/3, against 1/4, 1/4 and 1/2. The seller and one buyer could have 0.40, and get 0.30.
        Assert.Equal(1.0 / 6, result.ShapleyDistance.Value, 1e-9);
        Assert.Equal(
            (0.1, 2, 0d),
            (Math.Round(result.LeavingGain, 9), result.Leavers.Members.Length, result.ShapleyError.Value)
        );
    }

    [Fact]
    public void Bill_sharing_costs_the_seller_and_a_price_at_the_buyers_limit_keeps_every_group()
    {
        var results = Comparison.Of(Glove, [new BillSharing(), new PriceBased { FixedPrice = 0.30m }]);
        Assert.Equal(
            (0.20m, 1.5, 0d),
            (results[0].WorstLoss, Math.Round(results[0].ConsumersShare.Value, 9), results[1].LeavingGain)
        );
    }

    [Fact]
    public void Shapley_values_match_brute_force_over_all_orders() => ForSeeds(60, seed =>
        {
            var community = Draw(seed);
            if (community.Members.Count > 5)
                return;
            double Worth(IEnumerable<int> group) =>
                (double)
                    (
                        community with
                        {
                            Gaps =
                            [
                                .. community
                                    .MemberIds.Where((_, i) => !group.Contains(i))
                                    .Select(id => new Gap(id, new Period(0, community.Timeline.Count))),
                            ],
                        }
                    )
                        .Settle("price-based")
                        .Bills.Sum(bill => bill.Exact.Savings.Amount);
            IEnumerable<int[]> Orders(int[] rest) =>
                rest.Length == 0
                    ?
                    [
                        [],
                    ]
                    : rest.SelectMany(first =>
                        Orders([.. rest.Except([first])]).Select(order => (int[])[first, .. order])
                    );

            var orders = Orders([.. Enumerable.Range(0, community.Members.Count)]).ToList();
            Assert.All(TradingGame.Of(community, new SettlementOptions()).Shapley, (value, member) =>
                Assert.Equal(
                    orders.Average(order =>
                        Worth(order[..(Array.IndexOf(order, member) + 1)])
                        - Worth(order[..Array.IndexOf(order, member)])
                    ),
                    value,
                    1e-9
                )
            );
        });

    [Fact]
    public void A_large_community_is_sampled_within_its_stated_error()
    {
        // One seller among 20 gains 0.20 whenever any buyer comes before it, which is in 19 of 20 orders.
        decimal[] Hours(decimal kwh) => [.. Enumerable.Repeat(kwh, 24)];
        var result = Comparison.Of(
            Of([(Plain("s"), Hours(-1)), .. Enumerable.Range(10, 19).Select(i => (Plain($"b{i}"), Hours(1)))]),
            [new PriceBased()]
        )[0];
        Assert.InRange(result.ShapleyError.Value, 1e-6, 0.05);
        Assert.Equal(0.95 - 0.5, result.ShapleyDistance.Value, result.ShapleyError.Value);
        Assert.Equal(24 * 0.1 * 18 / 19, result.LeavingGain, 1e-4);
    }

    [Fact]
    public void The_study_bears_out_the_papers_findings_on_measured_homes()
    {
        var study = SharingStudy.Run(
            CaseFolder.Load(Paths.Shared("cases/shared-roof")).Community,
            new SettlementOptions()
        );
        Assert.All(study.CheckClaims(), finding => Assert.True(finding.Holds, finding.Claim));
        Assert.Equal(
            [0.345m, 0.038m, 0.376m, 0.039m],
            new[] { study.Equal.PriceBased, study.Unequal.PriceBased }.SelectMany(run =>
                new[] { Math.Round(run.SelfConsumption.Value, 3), Math.Round(run.Trading.Value, 3) }
            )
        );
    }

    [Fact]
    public void Compare_names_who_loses_and_writes_a_folder_for_each_design()
    {
        using var scratch = Scratch.SmallCase();
        Assert.Contains(
            "Under bill-sharing, 1 member is worse off than without trading: b loses 0.20 EUR.",
            Scratch.Command("compare", scratch.Root, "--out", scratch.Out).Succeeds().Out
        );
        Assert.Equal(DesignList.Names, scratch.Rows("comparison.csv").Select(row => row.Cells["design"]));
        Assert.All(scratch.Rows("comparison.csv"), row =>
            Assert.Equal(row["savings"], scratch.Rows($"{row.Cells["design"]}/bills.csv").Sum(bill => bill["savings"]))
        );
    }

    [Fact]
    public void A_sweep_has_a_row_for_each_combination()
    {
        using var scratch = Scratch.SmallCase();
        Scratch
            .Command(
                "sweep",
                scratch.Root,
                "--vary",
                "grid.sell_price=-0.1,0.2",
                "--vary",
                "market.local_fee=0,0.05",
                "--vary",
                "data.minutes=60,120",
                "--out",
                scratch.Out
            )
            .Succeeds();
        Assert.Equal(
            [0.8m, 0.4m, 0.7m, 0.35m, 0.2m, 0.1m, 0.1m, 0.05m],
            scratch.Rows("sweep.csv").Select(row => row["savings"])
        );
    }

    [Theory]
    [InlineData("market.locl_fee=1,2", "nearest is \"market.local_fee\"")]
    [InlineData("market.design=pool,pol", "\"pol\"")]
    [InlineData("market.price=MANY", "the limit is 10000")]
    public void A_bad_sweep_is_refused_before_any_readings_are_read(string axis, string message)
    {
        using var scratch = Scratch.SmallCase().With("consumption.csv", "broken");
        var outcome = Scratch.Command(
            "sweep",
            scratch.Root,
            "--vary",
            axis.Replace("MANY", string.Join(',', Enumerable.Range(0, 10_001))),
            "--out",
            scratch.Out
        );
        outcome.Refuses(message);
        Assert.DoesNotContain("consumption", outcome.Error);
    }

    [Theory]
    [InlineData("xlsx")]
    [InlineData("parquet")]
    public void Results_in_another_format_read_back_the_same_and_text_stays_text(string format)
    {
        using var scratch = Scratch
            .SmallCase()
            .Without("members.csv", "generation.csv")
            .With("consumption.csv", "start,=SUM(A1),007\n2025-10-26T02:00+02:00,1.5,2\n2025-10-26T02:00+01:00,3,4");
        scratch.Run("--format", format, "--trades").Succeeds();
        InputFile Result(string name) =>
            new(Path.Combine(scratch.Out, $"{name}.{format}"), name, new DataOptions(), new Findings());

        using var bills = Table.Open(Result("bills"), "member", "cost");
        Assert.Equal(
            [("007", 1.8m), ("=SUM(A1)", 1.35m)],
            Enumerable
                .Range(0, 2)
                .Select(_ =>
                    bills.NextRow() ? (bills.Text(0), bills.Number(bills.Column("cost"), 0, 9).Value) : default
                )
        );
        var intervals = Assert.Single(SeriesFile.Read(Result("intervals"), Zones.Find("Asia/Tokyo"), Quantity.Kwh));
        Assert.Equal(
            (new DateTimeOffset(2025, 10, 26, 1, 0, 0, default).ToUnixTimeSeconds(), 7_000_000L),
            (intervals.Slots[1].Start, intervals.Values[1][0])
        );
    }
}
