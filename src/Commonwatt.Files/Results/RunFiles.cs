using System.Text.Json.Nodes;

namespace Commonwatt.Files;

/// <summary>Writes the tables and summary of a settlement. <c>prefix</c> puts them in a subfolder.</summary>
internal static class RunFiles
{
    public static void Write(Settlement settlement, OutputFolder folder, string prefix = "")
    {
        WriteBills(settlement.Bills, folder, prefix);
        WriteIntervals(settlement, folder, prefix);
        using var summary = folder.Create(prefix + "summary.json");
        Json.Write(summary, Summary(settlement));
    }

    public static JsonObject Summary(Settlement settlement)
    {
        var summary = Totals(settlement);
        if (settlement.Auction is { } log)
        {
            summary["tiers"] = Json.Map(
                Enum.GetValues<Tier>()
                    .Where(tier => tier == Tier.Primary || log.Pool.Count == 0)
                    .Select(tier =>
                        (
                            Keyword.Of(tier),
                            (JsonNode?)
                                new JsonObject
                                {
                                    ["kwh"] = Json.Number(log[tier].Energy.Kwh, 3),
                                    ["value"] = Json.Number(log[tier].Value.Amount, 2),
                                    ["fees"] = Json.Number(
                                        (
                                            log[tier].Fees + log[tier].Energy * Price.Of(settlement.Community.LocalFee)
                                        ).Amount,
                                        2
                                    ),
                                }
                        )
                    )
            );
        }

        if (settlement.Support is { } months)
        {
            summary["support"] = new JsonObject
            {
                ["deficit"] = Json.Number(months.Sum(month => month.Deficit), 2),
                ["paid"] = Json.Number(months.Sum(month => month.Paid), 2),
                ["from_consumers"] = Json.Number(months.Sum(month => month.Consumers), 2),
                ["from_producers"] = Json.Number(months.Sum(month => month.Producers), 2),
                ["from_public"] = Json.Number(months.Sum(month => month.Public), 2),
                ["carried"] = Json.Number(months is [.., var last] ? last.Carried : 0, 2),
            };
        }

        summary["warnings"] = Json.List(settlement.Warnings);
        return summary;
    }

    private static JsonObject Totals(Settlement settlement) =>
        new()
        {
            ["design"] = settlement.Design.Name,
            ["members"] = settlement.Bills.Count,
            ["intervals"] = settlement.Billed.Count,
            ["first_day"] = IsoText.Of(settlement.FirstDay),
            ["last_day"] = IsoText.Of(settlement.LastDay),
            ["currency"] = settlement.Community.Currency,
            ["consumed_kwh"] = Json.Number(settlement.ConsumedKwh, 3),
            ["generated_kwh"] = Json.Number(settlement.GeneratedKwh, 3),
            ["traded_kwh"] = Json.Number(settlement.TradedKwh, 3),
            ["cost_grid_only"] = Json.Number(settlement.CostGridOnly, 2),
            ["cost_no_trade"] = Json.Number(settlement.CostNoTrade, 2),
            ["cost"] = Json.Number(settlement.Cost, 2),
            ["savings"] = Json.Number(settlement.Savings, 2),
            ["members_worse_off"] = settlement.MembersWorseOff,
        };

    private static void WriteBills(IReadOnlyList<Bill> bills, OutputFolder folder, string prefix)
    {
        using var table = folder.CreateTable(
            prefix + "bills",
            [
                "member",
                "consumed_kwh",
                "generated_kwh",
                "bought_local_kwh",
                "sold_local_kwh",
                "bought_grid_kwh",
                "sold_grid_kwh",
                "cost_grid_only",
                "cost_no_trade",
                "grid_paid",
                "grid_received",
                "local_paid",
                "local_received",
                "fees",
                "plant_cost",
                "support",
                "cost",
                "savings",
            ]
        );
        var (bought, sold) = (
            RoundTogether(bills.Select(bill => bill.Exact.BoughtLocal)),
            RoundTogether(bills.Select(bill => bill.Exact.SoldLocal))
        );
        foreach (var (i, bill) in bills.Index())
        {
            table
                .Text(bill.Member.Id)
                .Kwh(bill.Exact.Consumed)
                .Kwh(bill.Exact.Generated)
                .Kwh(bought[i])
                .Kwh(sold[i])
                .Kwh(bill.Exact.BoughtGrid)
                .Kwh(bill.Exact.SoldGrid);
            foreach (
                var amount in (decimal[])
                    [
                        bill.CostGridOnly,
                        bill.CostNoTrade,
                        bill.GridPaid,
                        bill.GridReceived,
                        bill.LocalPaid,
                        bill.LocalReceived,
                        bill.Fees,
                        bill.PlantCost,
                        bill.Support,
                        bill.Cost,
                        bill.Savings,
                    ]
            )
            {
                table.Number(amount, 2);
            }

            table.EndRow();
        }
    }

    private static void WriteIntervals(Settlement settlement, OutputFolder folder, string prefix)
    {
        var pool = settlement.Auction?.Pool ?? [];
        using var table = folder.CreateTable(
            prefix + "intervals",
            [
                "start",
                "consumed_kwh",
                "generated_kwh",
                "traded_kwh",
                "bought_grid_kwh",
                "sold_grid_kwh",
                "stored_kwh",
                "price",
                .. pool.Count > 0 ? ["offered_kwh", "from_storage_kwh", "floor", "cost"] : (string[])[],
            ]
        );
        foreach (var (i, totals) in settlement.Intervals.Index())
        {
            table
                .Time(settlement.Community.Timeline.StartOf(settlement.Billed.First + i))
                .Kwh(totals.Consumed)
                .Kwh(totals.Generated)
                .Kwh(totals.Traded)
                .Kwh(totals.BoughtGrid)
                .Kwh(totals.SoldGrid)
                .Kwh(totals.Stored)
                .Price(totals.Price);
            if (pool.Count > 0)
                table.Kwh(pool[i].Offered).Kwh(pool[i].FromStorage).Price(pool[i].Floor).Price(pool[i].Cost);
            table.EndRow();
        }
    }

    /// <summary>Rounds to the printed watt-hour so that the columns of energy bought and sold have the same sum.</summary>
    private static Energy[] RoundTogether(IEnumerable<Energy> amounts) =>
        [
            .. Rounding
                .Together([.. amounts.Select(amount => (Int128)amount.Micro)], 1000)
                .Select(wattHours => new Energy(1000 * (long)wattHours)),
        ];
}
