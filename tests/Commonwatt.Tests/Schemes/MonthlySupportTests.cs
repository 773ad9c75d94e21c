namespace Commonwatt.Tests;

public class MonthlySupportTests
{
    private static readonly SupportRules Tariff = SupportRules.Default with { Scheme = SupportScheme.Tariff };

    // 31 January and 1 February. The household can afford 0.10 for 125 kWh. On the first day it buys 100 kWh from the grid
    // at 0.30, a deficit of 20, and a and s each save 10. On the second it uses nothing, and they each save 50.
    private static readonly Community TwoMonths = Of(
        (Plain("a"), [100, 500]),
        (Plain("low") with { LowIncome = new LowIncome(500), Access = Access.None }, [100, 0]),
        (Plain("s"), [-100, -500])
    ) with
    {
        Timeline = new Timeline(new DateTimeOffset(2025, 1, 31, 0, 0, 0, default), TimeSpan.FromDays(1), 2, "UTC"),
        Support = Tariff,
    };

    [Fact]
    public void What_the_margins_cannot_cover_is_reported_and_carried()
    {
        var settlement = TwoMonths.Settle("merit-order");
        Assert.Equal(
            [(20m, 2m, 10m, 8m), (0m, 3.2m, 4.8m, 0m)],
            settlement.Support.Select(month => (month.Deficit, month.Consumers, month.Producers, month.Carried))
        );
        Assert.Equal([-5.2m, 20, -14.8m], settlement.Each(bill => bill.Support));
        Assert.Contains("2025-01 leave 8.00", Assert.Single(settlement.Warnings));
    }

    [Fact]
    public void Billing_a_later_month_still_carries_from_the_start() =>
        Assert.Equal([-3.2m, 8, -4.8m], TwoMonths.SettleDay("merit-order", 31).Each(bill => bill.Support));

    [Fact]
    public void Support_stops_at_the_minimum_and_comes_from_a_case_folder()
    {
        using var scratch = Scratch
            .SmallCase()
            .Without("generation.csv")
            .With("members.csv", "id,income,people,electric_heating\na,600,2,no\nb,,,\n")
            .With("consumption.csv", "start,a,b\n2025-06-01T12:00,400,1\n");
        scratch.Run("--set", "support.scheme=tariff", "--set", "support.financing=public").Succeeds();
        Assert.Equal(
            (150 * 0.30m - 15, 30m),
            (scratch.Rows("bills.csv")[0]["support"], (decimal)scratch.Summary()["support"]["from_public"])
        );
    }

    [Theory]
    [MemberData(nameof(InvariantTests.Designs), MemberType = typeof(InvariantTests))]
    public void Under_every_design_it_balances_and_takes_no_more_than_the_caps_of_savings(string design) =>
        ForSeeds(100, seed =>
        {
            var (drawn, random) = (Draw(seed), new Random(seed));
            var rules = Tariff with
            {
                PublicShare = random.Pick(0, 0.25m),
                ProducerCap = random.Pick<decimal?>(null, null, 0.5m),
                Financing = random.Pick(Enum.GetValues<Financing>()),
            };
            var community = drawn with
            {
                Members =
                [
                    .. drawn.Members.Select(
                        (member, i) => i % 3 == 1 ? member with { LowIncome = new LowIncome(100) } : member
                    ),
                ],
            };
            var (without, with) = (community.Settle(design), (community with { Support = rules }).Settle(design));
            var month = Assert.Single(with.Support);

            Assert.Equal(
                (month.Public, month.Deficit),
                (with.Bills.Sum(bill => bill.Support), month.Paid + month.Carried)
            );
            Assert.Equal(month.Carried > 0, with.Warnings.Any(warning => warning.Contains("unpaid")));
            Assert.True(month.Consumers <= rules.ConsumerCap * month.Deficit);
            foreach (var (before, after) in without.Bills.Zip(with.Bills))
            {
                Assert.True(
                    -after.Support
                        <= Math.Max(0, before.Savings)
                            * (before.SoldLocalKwh > before.BoughtLocalKwh ? rules.ProducerCap ?? 1 : rules.MarginCap)
                );
                Assert.True(before.IsWorseOff || !after.IsWorseOff);
                if (after.Member.LowIncome is { } home && after.ConsumedKwh > 0 && month.Carried == 0)
                    Assert.True(after.Cost <= rules.MaxPrice(home) * after.ConsumedKwh + 0.005m);
            }
        });
}
