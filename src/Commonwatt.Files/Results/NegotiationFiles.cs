using System.Text.Json.Nodes;

namespace Commonwatt.Files;

internal static class NegotiationFiles
{
    private const int Places = 6;

    public static void Write(Negotiation negotiation, OutputFolder folder)
    {
        var agents = negotiation.Final.Agents;
        using (
            var table = folder.CreateTable(
                "outcome",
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
                ]
            )
        )
        {
            var roles = Keyword.All<Role>();
            foreach (var a in agents)
            {
                Row(
                    table.Text(a.Agent.Id).Text(roles[(int)a.Agent.Role]),
                    a.Consumed,
                    a.Produced,
                    a.MarginalPrice,
                    a.Paid,
                    a.Received,
                    a.Fees,
                    a.Utility,
                    a.Deficit,
                    a.Margin,
                    a.Support,
                    a.SupportPerKwh,
                    a.Welfare
                );
            }
        }

        using (var table = folder.CreateTable("trades", ["seller", "buyer", "kwh", "price", "seller_fee", "buyer_fee"]))
        {
            foreach (
                var (flow, price) in negotiation
                    .Final.Trades.Where(trade => trade.Flow.Kwh >= MarketOutcome.Tiny)
                    .OrderBy(trade => (trade.Flow.Seller, trade.Flow.Buyer))
            )
            {
                Row(
                    table.Text(agents[flow.Seller].Agent.Id).Text(agents[flow.Buyer].Agent.Id),
                    flow.Kwh,
                    price,
                    flow.SellerFee,
                    flow.BuyerFee
                );
            }
        }

        using var summary = folder.Create("summary.json");
        Json.Write(summary, Summary(negotiation));
    }

    public static JsonObject Summary(Negotiation negotiation)
    {
        var (final, funding) = (negotiation.Final, negotiation.Final.Funding);
        return new JsonObject
        {
            ["solver"] = Keyword.Of(negotiation.Solver),
            ["welfare"] = Number(final.Welfare),
            ["traded_kwh"] = Number(final.TradedKwh),
            ["duality_gap"] = (double)(decimal)(float)negotiation.Gap,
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
            ["warnings"] = Json.List(final.Warnings),
        };
    }

    private static JsonNode? Number(double value) => Json.Number((decimal)value, Places);

    private static void Row(TableWriter table, params ReadOnlySpan<double> values)
    {
        foreach (var value in values)
            table.Number(value, Places);
        table.EndRow();
    }
}
