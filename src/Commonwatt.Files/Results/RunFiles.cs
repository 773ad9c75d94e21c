using System.Text.Json.Nodes;

namespace Commonwatt.Files;

/// <summary>Writes the results of a settlement: bills.csv, intervals.csv and summary.json.</summary>
internal static class RunFiles
{
    /// <param name="settlement">What to write.</param>
    /// <param name="folder">Where to write it.</param>
    /// <param name="prefix">Goes before each file's name, such as <c>no-trade/</c> for a subfolder.</param>
    public static void Write(Settlement settlement, OutputFolder folder, string prefix = "")
    {
        BillsFile.Write(settlement.Bills, folder, prefix + "bills");
        IntervalsFile.Write(settlement, folder, prefix + "intervals");

        using var summary = folder.Create(prefix + "summary.json");
        Json.Write(summary, Summary(settlement));
    }

    /// <summary>The content of summary.json.</summary>
    public static JsonObject Summary(Settlement settlement)
    {
        var summary = Totals(settlement);

        if (settlement.Auction is { } auction)
            summary["tiers"] = Tiers(auction);
        if (settlement.Support is { } months)
            summary["support"] = Support(months);

        summary["community"] = CommunitysAccount(settlement);
        if (settlement.FromOperator is { } distance)
            summary["operator"] = Operator(distance);

        summary["warnings"] = Json.List(settlement.Warnings);
        return summary;
    }

    private static JsonObject Totals(Settlement settlement) =>
        new()
        {
            ["design"] = settlement.DesignName,
            ["members"] = settlement.Bills.Count,
            ["intervals"] = settlement.Billed.Count,
            ["first_day"] = IsoText.Of(settlement.FirstDay),
            ["last_day"] = IsoText.Of(settlement.LastDay),
            ["currency"] = settlement.Community.Currency,
            ["consumed_kwh"] = Json.Number(settlement.ConsumedKwh, DecimalPlaces.Kwh),
            ["generated_kwh"] = Json.Number(settlement.GeneratedKwh, DecimalPlaces.Kwh),
            ["traded_kwh"] = Json.Number(settlement.TradedKwh, DecimalPlaces.Kwh),
            ["cost_grid_only"] = Json.Number(settlement.CostGridOnly, DecimalPlaces.Money),
            ["cost_no_trade"] = Json.Number(settlement.CostNoTrade, DecimalPlaces.Money),
            ["cost"] = Json.Number(settlement.Cost, DecimalPlaces.Money),
            ["savings"] = Json.Number(settlement.Savings, DecimalPlaces.Money),
            ["members_worse_off"] = settlement.MembersWorseOff,
        };

    private static JsonObject CommunitysAccount(Settlement settlement) =>
        new()
        {
            ["margin"] = Json.Number(settlement.Margin, DecimalPlaces.Money),
            ["incentive_kept"] = Json.Number(settlement.IncentiveKept, DecimalPlaces.Money),
            ["imbalance_kwh"] = Json.Number(settlement.ImbalanceKwh, DecimalPlaces.Kwh),
        };

    private static JsonObject Operator(DistanceFromOperator distance) =>
        new()
        {
            ["allocated_kwh"] = Json.Number(distance.Allocated.Kwh, DecimalPlaces.Kwh),
            ["difference_kwh"] = Json.Number(distance.Difference.Kwh, DecimalPlaces.Kwh),
        };

    /// <summary>What was traded in each tier of an auction. A pool has only the primary tier.</summary>
    private static JsonObject Tiers(AuctionLog auction)
    {
        var tiers = new JsonObject();

        foreach (var tier in auction.HasTiers ? Enum.GetValues<Tier>() : [Tier.Primary])
        {
            var total = auction[tier];
            var fees = total.Fees + total.LocalFees;

            tiers[Keyword.Of(tier)] = new JsonObject
            {
                ["kwh"] = Json.Number(total.Energy.Kwh, DecimalPlaces.Kwh),
                ["value"] = Json.Number(total.Value.Amount, DecimalPlaces.Money),
                ["fees"] = Json.Number(fees.Amount, DecimalPlaces.Money),
            };
        }

        return tiers;
    }

    private static JsonObject Support(IReadOnlyList<SupportMonth> months)
    {
        var stillUnpaid = months.Count > 0 ? months[^1].Unpaid : 0;

        return new JsonObject
        {
            ["deficit"] = Json.Number(months.Sum(month => month.Deficit), DecimalPlaces.Money),
            ["paid"] = Json.Number(months.Sum(month => month.Paid), DecimalPlaces.Money),
            ["from_consumers"] = Json.Number(months.Sum(month => month.Consumers), DecimalPlaces.Money),
            ["from_producers"] = Json.Number(months.Sum(month => month.Producers), DecimalPlaces.Money),
            ["from_public"] = Json.Number(months.Sum(month => month.Public), DecimalPlaces.Money),
            ["carried"] = Json.Number(stillUnpaid, DecimalPlaces.Money),
        };
    }
}
