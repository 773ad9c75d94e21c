namespace Commonwatt.Tests;

/// <summary>What holds for every design and input.</summary>
public class InvariantTests
{
    private const int Seeds = 400;

    /// <summary>Every design as it comes, and then the settings that change how one works.</summary>
    public static TheoryData<string> Designs =>
        new([
            .. DesignList.Names.Select(name => name == "virtual-sharing" ? $"{name} market.incentive=0.11" : name),
            "virtual-sharing market.incentive=0.1405 market.incentive_to_consumers=0.2",
            "static-key market.rounds=3 market.step_kwh=0.01",
            "pool pool.scale=grid",
            "price-based market.price=-0.02",
            "surplus-based market.surplus_key=share",
            "surplus-based market.surplus_key=equal",
            "pool pool.self_consumption=false pool.floors=continuous pool.pricing=system-load auction.ties=first",
            "merit-order auction.settlement=equilibrium auction.ties=larger-first auction.lot_kwh=0.5 "
                + "auction.vulnerable_price=primary",
            "merit-order auction.rules=published auction.settlement=bid auction.tiers=invited,fee,vulnerable",
        ]);

    /// <summary>Those that need no download of a grid operator.</summary>
    public static TheoryData<string> DesignsForAnyCase => new(Names.Where(design => design != "operator"));

    public static IEnumerable<string> Names => Designs.Select(row => row.Data);

    [Theory]
    [MemberData(nameof(Designs))]
    public void Energy_that_a_bill_leaves_unexplained_went_through_the_battery_within_its_limits(string design)
    {
        ForSeeds(Seeds, seed =>
        {
            var community = DrawAnyCommunity(seed);
            var batteries = community.Members.Select(member => new FollowedBattery(member.Battery)).ToList();

            for (var day = 0; day < community.Timeline.Count; day++)
            {
                var settlement = community.SettleDay(design, day);

                foreach (var (battery, bill) in batteries.Zip(settlement.Bills))
                    battery.AssertCanTake(UnexplainedKwh(bill));

                Near(batteries.Sum(battery => battery.StoredKwh), settlement.Intervals[0].Stored.Kwh, 0.00003m);
            }
        });
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void Local_energy_balances_but_for_what_the_grid_operator_leaves(string design)
    {
        ForSeeds(Seeds, seed =>
        {
            var community = DrawAnyCommunity(seed);
            var allocatedMore = Energy.Zero;
            var run = new SettlementRun(community, DesignOf(design), new SettlementOptions());

            var settlement = run.Settle(interval =>
                allocatedMore +=
                    Energy.Sum(interval.Positions.Allocated.Sell) - Energy.Sum(interval.Positions.Allocated.Buy)
            );

            var soldMore = settlement.Bills.Sum(bill => bill.SoldLocalKwh - bill.BoughtLocalKwh);
            Assert.Equal(design == "operator" ? allocatedMore.Kwh : 0, soldMore);
            Assert.Equal(soldMore, settlement.ImbalanceKwh);
        });
    }

    [Theory]
    [MemberData(nameof(DesignsForAnyCase))]
    public void Without_tariffs_members_pay_locally_what_they_receive(string design)
    {
        ForSeeds(Seeds, seed =>
        {
            var plain = DrawCommunity(seed / 2);
            var community = seed % 2 == 0 ? plain : new RandomTerms(seed, plain) { AtDefaultPrices = true }.Draw();

            var bills = community.Settle(design).Bills;

            Assert.Equal(bills.Sum(bill => bill.LocalPaid), bills.Sum(bill => bill.LocalReceived));
        });
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void Members_pay_locally_what_they_receive_plus_the_margin_of_each_interval(string design)
    {
        ForSeeds(Seeds, seed =>
        {
            var margin = Money.Zero;
            var run = new SettlementRun(DrawAnyCommunity(seed), DesignOf(design), new SettlementOptions());

            var settlement = run.Settle(interval => margin += interval.Trades.Margin);

            // Each of the two totals is rounded to the cent.
            var bills = settlement.Bills;
            Near(margin.Amount, bills.Sum(bill => bill.LocalPaid) - bills.Sum(bill => bill.LocalReceived), 0.01m);
            Near(margin.Amount, settlement.Margin, 0.01m);
        });
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void Every_bill_is_in_whole_cents(string design)
    {
        ForSeeds(Seeds, seed =>
        {
            var costs = DrawAnyCommunity(seed).Settle(design).Each(bill => bill.Cost);

            Assert.All(costs, cost => Assert.Equal(Math.Round(cost, 2), cost));
        });
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void The_order_of_members_and_columns_changes_nothing(string design)
    {
        ForSeeds(Seeds, seed =>
        {
            var inOneOrder = DrawAnyCommunity(seed, shuffle: 1).Settle(design).Bills;
            var inAnother = DrawAnyCommunity(seed, shuffle: 2).Settle(design).Bills;

            Assert.Equal(inOneOrder.Select(bill => bill.Exact), inAnother.Select(bill => bill.Exact));
        });
    }

    [Theory]
    [MemberData(nameof(DesignsForAnyCase))]
    public void The_same_input_gives_the_same_bytes_in_any_file_order_and_on_any_number_of_threads(string design)
    {
        ForSeeds(3, seed =>
        {
            using var scratch = NineDays(members: 1 + 6 * seed, seed);
            string[] options = ["--trades", .. FlagsFor(design)];
            scratch.Run([.. options, "--threads", "1"]).Succeeds();
            var firstResults = scratch.Snapshot();

            ReverseRows(scratch["members.csv"]);
            ReverseColumns(scratch["consumption.csv"]);
            scratch.Run([.. options, "--threads", "4"]).Succeeds();

            Assert.Equal(firstResults, scratch.Snapshot());
        });
    }

    private static decimal UnexplainedKwh(Bill bill)
    {
        var cameIn = bill.GeneratedKwh + bill.BoughtLocalKwh + bill.BoughtGridKwh;
        var wentOut = bill.ConsumedKwh + bill.SoldLocalKwh + bill.SoldGridKwh;
        return cameIn - wentOut;
    }

    private static Scratch NineDays(int members, int seed)
    {
        var scratch = new Scratch();
        Scratch.Command("new", scratch.Root, "--members", $"{members}", "--days", "9", "--seed", $"{seed}").Succeeds();
        return scratch;
    }

    private static IEnumerable<string> FlagsFor(string design)
    {
        foreach (var word in design.Split(' '))
        {
            yield return word.Contains('=') ? "--set" : "--design";
            yield return word;
        }
    }

    private static void ReverseRows(string path)
    {
        var lines = File.ReadAllLines(path);
        File.WriteAllLines(path, [lines[0], .. lines.Skip(1).Reverse()]);
    }

    private static void ReverseColumns(string path)
    {
        var lines = File.ReadAllLines(path);
        File.WriteAllLines(path, lines.Select(line => string.Join(',', line.Split(',').Reverse())));
    }

    /// <summary>A second, plain account of a battery, a day at a time. No battery means no room or power.</summary>
    private sealed class FollowedBattery
    {
        private const decimal RoundingKwh = 0.00001m;

        private readonly Battery battery;

        public FollowedBattery(Battery battery)
        {
            this.battery = battery ?? new Battery { CapacityKwh = 0, PowerKw = 0 };
            StoredKwh = this.battery.CapacityKwh * this.battery.Start;
        }

        public decimal StoredKwh { get; private set; }

        /// <summary>Charges, or discharges if the kWh are negative, and fails if that passes a limit.</summary>
        public void AssertCanTake(decimal kwh)
        {
            var mostInADay = 24 * battery.PowerKw ?? decimal.MaxValue;
            Assert.InRange(Math.Abs(kwh), 0, mostInADay);

            StoredKwh += kwh > 0 ? kwh * battery.Efficiency : kwh;
            Assert.InRange(StoredKwh, -RoundingKwh, battery.CapacityKwh + RoundingKwh);
        }
    }
}
