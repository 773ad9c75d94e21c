using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

/// <summary>The two-tier paper's day against its printed tables, which the example's expected.json lists.</summary>
public class MicrogridDayTests
{
    /// <summary>The paper prints two decimals.</summary>
    private const decimal Tolerance = 0.011m;

    private static readonly string Folder = Paths.Example("microgrid-day");
    private static readonly JsonNode Printed = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "expected.json")));
    private static readonly string[] Tiers = ["primary", "vulnerable", "fee"];

    public static TheoryData<string> SettlementRules => ["clearing-price", "bid", "ask"];

    [Theory]
    [MemberData(nameof(SettlementRules))]
    public void Each_tier_trades_the_printed_energy(string rule)
    {
        var totals = SummaryUnder($"auction.settlement={rule}")["tiers"];

        foreach (var tier in Tiers)
            IsAsPrinted(Printed[tier]["kwh"], (decimal)totals[tier]["kwh"]);
    }

    [Theory]
    [MemberData(nameof(SettlementRules))]
    public void The_primary_and_fee_tiers_trade_for_the_printed_value(string rule)
    {
        var totals = SummaryUnder($"auction.settlement={rule}")["tiers"];

        IsAsPrinted(Printed["primary"]["value"][rule], (decimal)totals["primary"]["value"]);
        IsAsPrinted(Printed["fee"]["value"][rule], (decimal)totals["fee"]["value"]);
    }

    [Theory]
    [MemberData(nameof(SettlementRules))]
    public void Each_seller_sells_the_printed_energy_in_each_tier(string rule)
    {
        var deals = DealsUnder(rule);

        foreach (var tier in Tiers)
            EachIsAsPrinted(Printed[tier]["sold_kwh"], id => Sales(deals[tier], id).Sum(deal => deal.Kwh));
    }

    [Theory]
    [MemberData(nameof(SettlementRules))]
    public void Each_buyer_buys_the_printed_energy_in_the_primary_and_fee_tiers(string rule)
    {
        var deals = DealsUnder(rule);

        foreach (var tier in new[] { "primary", "fee" })
            EachIsAsPrinted(Printed[tier]["bought_kwh"], id => Purchases(deals[tier], id).Sum(deal => deal.Kwh));
    }

    [Theory]
    [MemberData(nameof(SettlementRules))]
    public void Each_member_pays_and_receives_the_printed_amount_in_the_primary_market(string rule)
    {
        var deals = DealsUnder(rule)["primary"];

        EachIsAsPrinted(Printed["primary"]["paid"][rule], id => Purchases(deals, id).Sum(deal => deal.Value));
        EachIsAsPrinted(Printed["primary"]["received"][rule], id => Sales(deals, id).Sum(deal => deal.Value));
    }

    [Theory]
    [MemberData(nameof(SettlementRules))]
    public void The_fee_tier_pays_a_tenth_of_its_printed_value_in_fees(string rule)
    {
        var feeTier = SummaryUnder($"auction.settlement={rule}")["tiers"]["fee"];

        Near(0.1m * (decimal)Printed["fee"]["value"][rule], (decimal)feeTier["fees"], Tolerance);
    }

    [Theory]
    [MemberData(nameof(SettlementRules))]
    public void The_published_rules_come_with_a_warning(string rule)
    {
        var warnings = SummaryUnder($"auction.settlement={rule}")["warnings"];

        Assert.Contains("published", (string)warnings[0]);
    }

    [Fact]
    public void The_invited_tier_gives_table_28()
    {
        var invited = SummaryUnder("auction.tiers=[\"vulnerable\", \"invited\"]")["tiers"]["invited"];

        IsAsPrinted(Printed["invited_in_place_of_fee"]["kwh"], (decimal)invited["kwh"]);
    }

    [Fact]
    public void First_come_trades_the_printed_total()
    {
        var primary = SummaryUnder("market.design=first-come")["tiers"]["primary"];

        IsAsPrinted(Printed["first_come"]["kwh"], (decimal)primary["kwh"]);
    }

    [Fact]
    public void The_sound_rules_give_what_a_second_implementation_does()
    {
        var expected = Printed["sound_rules"];

        var summary = SummaryUnder("auction.rules=sound");

        foreach (var tier in Tiers)
            Assert.Equal((decimal)expected[$"{tier}_kwh"], (decimal)summary["tiers"][tier]["kwh"]);

        Near((decimal)expected["savings"], (decimal)summary["savings"], Tolerance);
    }

    private static JsonNode SummaryUnder(string setting)
    {
        using var scratch = new Scratch();
        var outcome = Scratch.Command("run", Folder, "--set", setting, "--json", "--out", scratch.Out);
        return JsonNode.Parse(outcome.Succeeds().Out);
    }

    /// <summary>The day's trades under the paper's own rules, by tier.</summary>
    private static ILookup<string, Deal> DealsUnder(string rule)
    {
        var community = CaseFolder.Load(Folder).Community;
        var design =
            "merit-order auction.rules=published auction.ties=larger-first auction.tiers=vulnerable,fee "
            + $"auction.settlement={rule}";

        var trades = community.Watch(design).SelectMany(interval => interval.Trades);
        return trades.ToLookup(trade => Keyword.Of(trade.Tier), trade => Deal.Of(trade, community));
    }

    private static IEnumerable<Deal> Purchases(IEnumerable<Deal> deals, string id) =>
        deals.Where(deal => deal.Buyer == id);

    private static IEnumerable<Deal> Sales(IEnumerable<Deal> deals, string id) =>
        deals.Where(deal => deal.Seller == id);

    private static void EachIsAsPrinted(JsonNode figuresByMember, Func<string, decimal> ourFigure)
    {
        foreach (var (id, printed) in figuresByMember.AsObject())
            IsAsPrinted(printed, ourFigure(id));
    }

    private static void IsAsPrinted(JsonNode printed, decimal ours) => Near((decimal)printed, ours, Tolerance);

    /// <summary>A trade in the paper's terms: with its members' names, and in plain numbers.</summary>
    private sealed record Deal(string Buyer, string Seller, decimal Kwh, decimal Value)
    {
        public static Deal Of(Trade trade, Community community) =>
            new(
                community.Members[trade.Buyer].Id,
                community.Members[trade.Seller].Id,
                trade.Energy.Kwh,
                trade.Energy.Kwh * trade.Price.PerKwh
            );
    }
}
