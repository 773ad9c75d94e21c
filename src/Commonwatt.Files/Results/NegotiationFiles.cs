using System.Text.Json.Nodes;

namespace Commonwatt.Files;

/// <summary>Writes the results of a negotiated market: outcome.csv, trades.csv and summary.json.</summary>
internal static class NegotiationFiles
{
    // These numbers come from a solver and are on no bill, so all of them get the same decimal places.
    private const int Places = 6;

    private static readonly string[] OutcomeHeader =
    [
        "id",
        "role",
        "consumed_kwh",
        "produced_kwh",
        "marginal_price",
        "paid",
        "received",
        "fees",
        "utility",
        "deficit",
        "margin",
        "support",
        "support_per_kwh",
        "welfare",
    ];

    private static readonly string[] TradesHeader = ["seller", "buyer", "kwh", "price", "seller_fee", "buyer_fee"];

    public static void Write(Negotiation negotiation, OutputFolder folder)
    {
        WriteOutcome(negotiation.Final, folder);
        WriteTrades(negotiation.Final, folder);

        using var summary = folder.Create("summary.json");
        Json.Write(summary, Summary(negotiation));
    }

    /// <summary>The content of summary.json.</summary>
    public static JsonObject Summary(Negotiation negotiation)
    {
        var market = negotiation.Final;
        var funding = market.Funding;

        return new JsonObject
        {
            ["solver"] = Keyword.Of(negotiation.Solver),
            ["welfare"] = Number(market.Welfare),
            ["traded_kwh"] = Number(market.TradedKwh),
            ["duality_gap"] = ToSevenDigits(negotiation.Gap),
            ["iterations"] = negotiation.Iterations,
            ["deficit"] = Number(negotiation.Free.Deficit),
            ["support"] = new JsonObject
            {
                ["scheme"] = Keyword.Of(negotiation.Scheme),
                ["paid"] = Number(funding.Paid),
                ["from_consumers"] = Number(funding.Consumers),
                ["from_producers"] = Number(funding.Producers),
                ["from_public"] = Number(funding.Public),
                ["shortfall"] = Number(funding.Shortfall),
            },
            ["warnings"] = Json.List(market.Warnings),
        };
    }

    private static void WriteOutcome(MarketOutcome market, OutputFolder folder)
    {
        using var table = folder.CreateTable("outcome", OutcomeHeader);
        var roleNames = Keyword.All<Role>();

        foreach (var outcome in market.Agents)
        {
            table
                .Text(outcome.Agent.Id)
                .Text(roleNames[(int)outcome.Agent.Role])
                .Number(outcome.Consumed, Places)
                .Number(outcome.Produced, Places)
                .Number(outcome.MarginalPrice, Places)
                .Number(outcome.Paid, Places)
                .Number(outcome.Received, Places)
                .Number(outcome.Fees, Places)
                .Number(outcome.Utility, Places)
                .Number(outcome.Deficit, Places)
                .Number(outcome.Margin, Places)
                .Number(outcome.Support, Places)
                .Number(outcome.SupportPerKwh, Places)
                .Number(outcome.Welfare, Places)
                .EndRow();
        }
    }

    /// <summary>Leaves out the trades that are so small that they would show as zero.</summary>
    private static void WriteTrades(MarketOutcome market, OutputFolder folder)
    {
        using var table = folder.CreateTable("trades", TradesHeader);
        var trades = market
            .Trades.Where(trade => trade.Flow.Kwh >= MarketOutcome.Tiny)
            .OrderBy(trade => (trade.Flow.Seller, trade.Flow.Buyer));

        foreach (var (flow, price) in trades)
        {
            table
                .Text(market.Agents[flow.Seller].Agent.Id)
                .Text(market.Agents[flow.Buyer].Agent.Id)
                .Number(flow.Kwh, Places)
                .Number(price, Places)
                .Number(flow.SellerFee, Places)
                .Number(flow.BuyerFee, Places)
                .EndRow();
        }
    }

    private static JsonNode? Number(double value) => Json.Number((decimal)value, Places);

    /// <summary>
    /// For a number that may be too small for fixed places. A decimal made from a float has seven significant digits.
    /// </summary>
    private static double ToSevenDigits(double value) => (double)(decimal)(float)value;
}
