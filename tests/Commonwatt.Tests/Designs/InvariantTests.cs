namespace Commonwatt.Tests;

/// <summary>What holds for every design and input.</summary>
public class InvariantTests
{
    private const int Seeds = 200;

    public static TheoryData<string> Designs =>
        new([
            .. DesignList.Names,
            "price-based market.price=-0.02",
            "surplus-based market.surplus_key=share",
            "surplus-based market.surplus_key=equal",
            "pool pool.self_consumption=false pool.floors=continuous pool.pricing=system-load auction.ties=first",
            "merit-order auction.settlement=equilibrium auction.ties=larger-first auction.lot_kwh=0.5 auction.vulnerable_price=primary",
            "merit-order auction.rules=published auction.settlement=bid auction.tiers=invited,fee,vulnerable",
        ]);

    [Theory]
    [MemberData(nameof(Designs))]
    public void Energy_balances_for_each_member_in_each_interval(string design) => ForSeeds(Seeds, seed =>
        {
            var community = Draw(seed);
            var charges = community
                .Members.Select(member => member.Battery is { } battery ? battery.CapacityKwh * battery.Start : 0)
                .ToArray();
            for (var day = 0; day < community.Timeline.Count; day++)
            {
                var settlement = community.SettleDay(design, day);
                foreach (var (i, bill) in settlement.Bills.Index())
                {
                    // What the meters leave unexplained must have gone through the battery, within its limits.
                    var charged =
                        bill.GeneratedKwh
                        + bill.BoughtLocalKwh
                        + bill.BoughtGridKwh
                        - bill.ConsumedKwh
                        - bill.SoldLocalKwh
                        - bill.SoldGridKwh;
                    var battery = bill.Member.Battery;
                    Assert.InRange(
                        Math.Abs(charged),
                        0,
                        battery is null ? 0 : 24 * battery.PowerKw ?? decimal.MaxValue
                    );
                    charges[i] += charged > 0 ? charged * battery.Efficiency : charged;
                    Assert.InRange(charges[i], -0.00001m, (battery?.CapacityKwh ?? 0) + 0.00001m);
                }

                Near(charges.Sum(), settlement.Intervals[0].Stored.Kwh, 0.00003m);
            }
        });

    [Theory]
    [MemberData(nameof(Designs))]
    public void Local_energy_and_money_balance(string design) => ForSeeds(Seeds, seed =>
        {
            var bills = Draw(seed).Settle(design).Bills;
            Assert.Equal(bills.Sum(bill => bill.BoughtLocalKwh), bills.Sum(bill => bill.SoldLocalKwh));
            Assert.Equal(bills.Sum(bill => bill.LocalPaid), bills.Sum(bill => bill.LocalReceived));
            Assert.All(bills, bill => Assert.Equal(Math.Round(bill.Cost, 2), bill.Cost));
        });

    [Theory]
    [MemberData(nameof(Designs))]
    public void The_order_of_members_and_columns_changes_nothing(string design) =>
        ForSeeds(Seeds, seed =>
            Assert.Equal(
                Draw(seed, shuffle: 1).Settle(design).Bills.Select(bill => bill.Exact),
                Draw(seed, shuffle: 2).Settle(design).Bills.Select(bill => bill.Exact)
            )
        );

    [Theory]
    [MemberData(nameof(Designs))]
    public void The_same_input_gives_the_same_bytes_in_any_file_order_and_on_any_number_of_threads(string design) =>
        ForSeeds(3, seed =>
        {
            using var scratch = new Scratch();
            Scratch
                .Command("new", scratch.Root, "--members", $"{1 + 6 * seed}", "--days", "9", "--seed", $"{seed}")
                .Succeeds();
            string[] options =
            [
                "--trades",
                .. design
                    .Split(' ')
                    .SelectMany(setting => new[] { setting.Contains('=') ? "--set" : "--design", setting }),
            ];
            scratch.Run([.. options, "--threads", "1"]).Succeeds();
            var first = scratch.Snapshot();

            var members = File.ReadAllLines(scratch["members.csv"]);
            File.WriteAllLines(scratch["members.csv"], [members[0], .. members.Skip(1).Reverse()]);
            File.WriteAllLines(
                scratch["consumption.csv"],
                [
                    .. File.ReadAllLines(scratch["consumption.csv"])
                        .Select(line => string.Join(',', line.Split(',').Reverse())),
                ]
            );
            scratch.Run([.. options, "--threads", "4"]).Succeeds();
            Assert.Equal(first, scratch.Snapshot());
        });
}
