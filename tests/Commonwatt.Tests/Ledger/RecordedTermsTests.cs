using static Commonwatt.Tests.Ledgers;

namespace Commonwatt.Tests;

/// <summary>
/// A ledger records a case's meters, tariffs and dated terms, so that its replay finds the same trades.
/// </summary>
public class RecordedTermsTests
{
    private const int Intervals = 4;

    // The line of the last interval, which only the head follows.
    private static readonly Index LastInterval = ^2;

    private const string NoNetting = "data.netting = false";
    private const string LocalTariff = "tariffs.standard = { buy_price = 0.25, sell_price = 0.15 }";
    private const string NightPrice =
        """market.price = { price = 0.2, windows = [{ from = "00:00", until = "06:00", price = 0.15 }] }""";
    private const string NightFee =
        """market.local_fee = { price = 0, windows = [{ from = "00:00", until = "06:00", price = 0.04 }] }""";
    private const string FromJuly = "[[changes]]\nfrom = 2025-07-01\n";
    private const string VirtualSharing = FromJuly + "market = { design = \"virtual-sharing\", incentive = 0.12 }";
    private const string SurplusCap = "grid.surplus_cap = \"month\"\ngrid.surplus_cap_price = 0.14";

    [Theory]
    [InlineData(NoNetting, "[\"primary\",\"buy\",2250000,200000000,0]")] // a has 3 of 4 kWh of need, and b exports 3.
    [InlineData(LocalTariff, "[\"primary\",\"buy\",2000000,250000000,0]")]
    [InlineData(NightPrice, "[\"primary\",\"buy\",2000000,150000000,0]")]
    [InlineData(NightFee, "[\"primary\",\"buy\",2000000,180000000,40000000]")] // (0.30 - 0.04 + 0.10) / 2
    [InlineData(FromJuly + "grid.buy_price = 0.4", "[\"primary\",\"buy\",2000000,250000000,0]")] // (0.4 + 0.1) / 2
    [InlineData(FromJuly + "market.price = 0.17", "[\"primary\",\"buy\",2000000,170000000,0]")]
    [InlineData(FromJuly + "market.design = \"static-key\"", "[\"primary\",\"buy\",1000000,200000000,0]")] // Half.
    [InlineData(VirtualSharing, "\"shared\":[[\"buy\",2000000,60000000]]")] // Consumers get half of 0.12.
    [InlineData(SurplusCap, "\"surplus_cap_price\":140000000")]
    public void A_ledger_holds_what_the_terms_give_and_verifies(string terms, string inLastInterval)
    {
        using var scratch = AroundFirstOfJuly(terms);

        var ledger = LedgerOf(scratch);

        Assert.Contains(inLastInterval, ledger[LastInterval]);
        Assert.Equal(Intervals, Verify(ledger).Intervals);
    }

    [Theory]
    [InlineData(NoNetting, 0, "\"netting\":false", "\"netting\":true")]
    [InlineData(LocalTariff, 4, "\"local_buy_price\":250000000", "\"local_buy_price\":240000000")]
    [InlineData(NightPrice, 4, "\"market.price\":150000000", "\"market.price\":160000000")]
    [InlineData(NightFee, 4, "\"local_fee\":40000000", "\"local_fee\":30000000")]
    [InlineData(FromJuly + "market.design = \"static-key\"", 3, "static-key", "dynamic-key")]
    [InlineData(VirtualSharing, 3, "\"market.incentive\":0.12", "\"market.incentive\":0.22")]
    public void Terms_that_do_not_give_the_signed_trades_are_caught(string terms, int block, string honest, string lie)
    {
        using var scratch = AroundFirstOfJuly(terms);
        var forged = Forge(LedgerOf(scratch), block, honest, lie);

        var fault = FaultIn(forged);

        Assert.Contains("is not what the rules give", fault);
    }

    [Fact]
    public void A_meter_that_changes_hands_is_replayed_with_its_own_tariff()
    {
        using var scratch = WithHeatPump("");

        var ledger = LedgerOf(scratch);

        // In July the pump has 1 of a's 4 kWh, and so a quarter of the 2 kWh that a buys.
        Assert.Contains("[\"primary\",\"buy\",500000,130000000,0]", ledger[LastInterval]);
        Assert.Equal(Intervals, Verify(ledger).Intervals);
    }

    [Fact]
    public void A_ledger_names_neither_meters_nor_tariffs()
    {
        using var scratch = WithHeatPump("");

        var ledger = LedgerOf(scratch);

        Assert.DoesNotMatch("pump|heat", string.Concat(ledger));
    }

    [Fact]
    public void The_commands_write_and_verify_a_ledger_with_all_terms_at_once()
    {
        string[] terms = [NoNetting, LocalTariff, NightPrice, NightFee, SurplusCap, VirtualSharing];
        using var scratch = WithHeatPump(string.Join('\n', terms));
        scratch.Run("--ledger", "--signing-key", scratch["operator.key"]).Succeeds();

        var outcome = Scratch.Command("ledger", "verify", scratch["out/ledger.jsonl"]);

        Assert.Contains($"{Intervals} intervals", outcome.Succeeds().Out);
    }

    [Fact]
    public void An_operators_allocation_is_replayed_even_if_its_sides_differ()
    {
        using var scratch = AsAllocated();

        var ledger = LedgerOf(scratch);

        Assert.Contains("[\"primary\",\"sell\",700000,200000000,0]", ledger[LastInterval]);
        Assert.Contains("[\"primary\",\"buy\",600000,200000000,0]", ledger[LastInterval]);
        Assert.Equal(2, Verify(ledger).Intervals);
    }

    [Fact]
    public void Trades_that_differ_from_the_recorded_allocation_are_caught()
    {
        using var scratch = AsAllocated();
        var forged = Forge(LedgerOf(scratch), 2, "\"allocated_bought\":600000", "\"allocated_bought\":500000");

        var fault = FaultIn(forged);

        Assert.Contains("is not what the rules give", fault);
    }

    /// <summary>
    /// The last two hours of June and the first two of July. In each, a uses 3 kWh, and b uses 1 and makes 3. Without
    /// further terms, a buys 2 kWh at 0.20, which is halfway between the grid's prices.
    /// </summary>
    private static Scratch AroundFirstOfJuly(string terms) =>
        new Scratch()
            .With("community.toml", SettingsOf("dynamic-key") + terms)
            .WithLines("consumption.csv", EachHour("a,b", "3,1"))
            .WithLines("generation.csv", EachHour("b", "3"));

    /// <summary>The same with a meter that uses 1 kWh an hour on a tariff of its own, and passes from b to a.</summary>
    private static Scratch WithHeatPump(string terms) =>
        AroundFirstOfJuly($"tariffs.heat.buy_price = 0.13\n{terms}")
            .WithLines("consumption.csv", EachHour("a,b,pump", "3,1,1"))
            .WithLines("members.csv", "id", "a", "b")
            .WithLines(
                "meters.csv",
                "meter,member,from,until,tariff",
                "pump,b,,2025-06-30,",
                "pump,a,2025-07-01,,heat"
            );

    /// <summary>Two quarter hours from the Czech EDC. In the second, 0.7 kWh are sold and 0.6 bought.</summary>
    private static Scratch AsAllocated() =>
        new Scratch()
            .With("community.toml", SettingsOf("operator") + NoNetting)
            .WithLines(
                "meters/edc.csv",
                "Datum;Cas od;Cas do;IN-1-D;OUT-1-D;IN-2-O;OUT-2-O",
                "01.06.2025;12:00;12:15;2,0;1,5;-1,0;-0,5;",
                "01.06.2025;12:15;12:30;2,0;1,3;-1,0;-0,4;"
            );

    private static string SettingsOf(string design) =>
        $"""
            time_zone = "UTC"
            grid.buy_price = 0.30
            grid.sell_price = 0.10
            market.design = "{design}"

            """;

    private static string[] EachHour(string ids, string kwh) =>
        [
            $"start,{ids}",
            $"2025-06-30T22:00,{kwh}",
            $"2025-06-30T23:00,{kwh}",
            $"2025-07-01T00:00,{kwh}",
            $"2025-07-01T01:00,{kwh}",
        ];

    private static string[] LedgerOf(Scratch scratch)
    {
        var loaded = CaseFolder.Load(scratch.Root);
        return Write(loaded.Community, loaded.Design);
    }
}
