namespace Commonwatt.Tests;

/// <summary>The social tariff, which is paid out month by month on top of any design.</summary>
public class MonthlySupportTests
{
    private const int Seeds = 200;

    private static readonly SupportRules SocialTariff = SupportRules.Default with { Scheme = SupportScheme.Tariff };

    // The household can afford 0.10 a kWh for 125 kWh. On 31 January it buys 100 kWh from the grid at 0.30, a deficit
    // of 20, and a and s each save 10. On 1 February it uses nothing, and they each save 50. Each gives at most a
    // fifth of that, and consumers at most 40% of what is due.
    private static readonly Community TwoMonths = CommunityOf(
        (Plain("a"), [100, 500]),
        (Plain("low") with { LowIncome = new LowIncome(500), Access = Access.None }, [100, 0]),
        (Plain("s"), [-100, -500])
    ) with
    {
        Timeline = new Timeline(
            new DateTimeOffset(2025, 1, 31, 0, 0, 0, TimeSpan.Zero),
            TimeSpan.FromDays(1),
            2,
            "UTC"
        ),
        Support = SocialTariff,
    };

    [Fact]
    public void What_the_margins_cannot_cover_is_carried_to_the_next_month()
    {
        var months = TwoMonths.Settle("merit-order").Support;

        Assert.Equal([20, 0], months.Select(month => month.Deficit));
        Assert.Equal([2, 6.4m], months.Select(month => month.Consumers));
        Assert.Equal([2, 9.6m], months.Select(month => month.Producers));
        Assert.Equal([16, 0], months.Select(month => month.Unpaid));
    }

    [Fact]
    public void Bills_show_what_each_member_gave_or_got_over_all_months()
    {
        var settlement = TwoMonths.Settle("merit-order");

        Assert.Equal([-2 - 6.4m, 20, -2 - 9.6m], settlement.Each(bill => bill.Support));
    }

    [Fact]
    public void A_month_that_leaves_support_unpaid_is_named_in_a_warning()
    {
        var settlement = TwoMonths.Settle("merit-order");

        Assert.Single(settlement.Warnings, warning => warning.Contains("2025-01 leave 16.00"));
    }

    [Fact]
    public void Billing_a_later_month_still_carries_from_the_start()
    {
        var february = TwoMonths.SettleDay("merit-order", 31);

        Assert.Equal([-6.4m, 16, -9.6m], february.Each(bill => bill.Support));
    }

    [Fact]
    public void Support_covers_only_a_households_minimum_need()
    {
        // Two people need 150 kWh a month and can afford 15 for it, however much more they use.
        using var scratch = Scratch
            .SmallCase()
            .Without("generation.csv")
            .With("members.csv", "id,income,people,electric_heating\na,600,2,no\nb,,,\n")
            .With("consumption.csv", "start,a,b\n2025-06-01T12:00,400,1\n");

        scratch.Run("--set", "support.scheme=tariff", "--set", "support.financing=public").Succeeds();

        Assert.Equal(150 * 0.30m - 15, scratch.Rows("bills.csv")[0]["support"]);
        Assert.Equal(30, (decimal)scratch.Summary()["support"]["from_public"]);
    }

    [Theory]
    [MemberData(nameof(InvariantTests.Designs), MemberType = typeof(InvariantTests))]
    public void Under_every_design_the_month_balances_and_says_what_is_unpaid(string design)
    {
        ForSeeds(Seeds, seed =>
        {
            var settlement = DrawWithSupport(seed).Settle(design);

            var month = Assert.Single(settlement.Support);
            Assert.Equal(month.Public, settlement.Bills.Sum(bill => bill.Support));
            Assert.Equal(month.Deficit, month.Paid + month.Unpaid);
            Assert.Equal(month.Unpaid > 0, settlement.Warnings.Any(warning => warning.Contains("unpaid")));
        });
    }

    [Theory]
    [MemberData(nameof(InvariantTests.Designs), MemberType = typeof(InvariantTests))]
    public void Under_every_design_nobody_gives_more_than_the_caps_allow(string design)
    {
        ForSeeds(Seeds, seed =>
        {
            var community = DrawWithSupport(seed);
            var rules = community.Support;
            var unsupported = (community with { Support = SupportRules.Default }).Settle(design);

            var supported = community.Settle(design);

            var month = Assert.Single(supported.Support);
            Assert.True(month.Consumers <= rules.ConsumerCap * month.Deficit);
            foreach (var (before, after) in unsupported.Bills.Zip(supported.Bills))
            {
                var exact = before.Exact;
                var isProducer = exact.SoldLocal + exact.SharedExport > exact.BoughtLocal + exact.SharedImport;
                var cap = isProducer ? rules.ProducerCap ?? rules.MarginCap : rules.MarginCap;
                Assert.True(-after.Support <= cap * Math.Max(0, before.Savings));
                Assert.True(before.IsWorseOff || !after.IsWorseOff);
            }
        });
    }

    [Theory]
    [MemberData(nameof(InvariantTests.Designs), MemberType = typeof(InvariantTests))]
    public void Under_every_design_a_month_paid_in_full_keeps_essential_energy_affordable(string design)
    {
        ForSeeds(Seeds, seed =>
        {
            var community = DrawWithSupport(seed);

            var settlement = community.Settle(design);

            if (Assert.Single(settlement.Support).Unpaid > 0)
                return;

            var households = settlement.Bills.Where(bill => bill.Member.LowIncome is not null && bill.ConsumedKwh > 0);
            foreach (var bill in households)
            {
                // One person needs 125 kWh in a whole January. Any more costs what it cost before support.
                var days = Enumerable.Range(0, 31).Select(FirstDay.AddDays).Count(bill.Member.Membership.Contains);
                var essentialKwh = Math.Min(bill.ConsumedKwh, 125m * days / 31);
                var beyond = (bill.Cost + bill.Support) * (1 - essentialKwh / bill.ConsumedKwh);

                var affordable = community.Support.MaxPrice(bill.Member.LowIncome) * essentialKwh;
                Assert.True(bill.Cost <= affordable + beyond + 0.005m);
            }
        });
    }

    /// <summary>A random community in which every third member has a low income, under random rules.</summary>
    private static Community DrawWithSupport(int seed)
    {
        var random = new Random(seed);
        var rules = SocialTariff with
        {
            PublicShare = random.Pick(0, 0.25m),
            ProducerCap = random.Pick<decimal?>(null, null, 0.5m),
            Financing = random.Pick(Enum.GetValues<Financing>()),
        };

        var community = DrawCommunity(seed / 2);
        var members = community.Members.ToArray();
        for (var i = 1; i < members.Length; i += 3)
            members[i] = members[i] with { LowIncome = new LowIncome(100) };

        community = community with { Members = members, Support = rules };
        return seed % 2 == 0 ? community : new RandomTerms(seed, community).Draw();
    }
}
