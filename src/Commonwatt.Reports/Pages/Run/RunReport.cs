namespace Commonwatt.Reports;

/// <summary>The report of one settlement.</summary>
internal static class RunReport
{
    public static Report Of(Settlement settlement)
    {
        List<Block> blocks =
        [
            Headline(settlement),
            new Warnings(settlement.Warnings),
            Savings(settlement),
            .. EnergySection.Of(settlement),
            Bills(settlement),
        ];
        if (settlement.Schedule.During(settlement.Billed).Count > 1)
            blocks.Add(TermsGrid.Of(settlement));
        if (settlement.Support?.Count > 0)
            blocks.Add(Support(settlement.Support, settlement.Community.Currency));
        blocks.AddRange(AuctionSection.Of(settlement));

        return new Report(settlement.Community.Name, Subtitle(settlement), blocks);
    }

    public static string Subtitle(Settlement settlement)
    {
        var members = Words.Count(settlement.Bills.Count, "member");
        return $"{members}, {Words.Days(settlement)}, under the design {settlement.DesignName}";
    }

    public static Figures Headline(Settlement settlement)
    {
        var currency = settlement.Community.Currency;
        var shareSaved =
            settlement.CostNoTrade > 0
                ? $"{Words.Percent(settlement.Savings, settlement.CostNoTrade)} of the cost without trading"
                : "";
        var otherCosts =
            $"{Words.Number(settlement.CostNoTrade, places: 2)} without trading, "
            + $"{Words.Number(settlement.CostGridOnly, places: 2)} without generation";
        var worseOff = $"{settlement.MembersWorseOff} of {settlement.Bills.Count}";

        var verb = settlement.Bills.Any(bill => bill.Exact.SharedImport.IsPositive) ? "Shared" : "Traded";

        return new Figures([
            new("Saved by trading", Words.Money(settlement.Savings, currency), shareSaved),
            new("Members pay", Words.Money(settlement.Cost, currency), otherCosts),
            new($"{verb} locally", Words.Kwh(settlement.TradedKwh), $"of {Words.Kwh(settlement.ConsumedKwh)} used"),
            new("Members worse off", worseOff, "than without trading"),
            .. CommunitysFigures(settlement),
        ]);
    }

    /// <summary>
    /// Most communities have no account of their own, and no grid operator's allocation to compare with.
    /// </summary>
    private static IEnumerable<Figure> CommunitysFigures(Settlement settlement)
    {
        var currency = settlement.Community.Currency;
        if (settlement.Margin != 0)
        {
            yield return new(
                "The community's margin",
                Words.Money(settlement.Margin, currency),
                "paid locally, less received"
            );
        }

        if (settlement.IncentiveKept != 0)
            yield return new("Incentive kept", Words.Money(settlement.IncentiveKept, currency), "by the community");

        if (settlement.FromOperator is { } distance)
        {
            var allocated = $"which allocated {Words.Kwh(distance.Allocated.Kwh)}";
            yield return new("Away from the grid operator", Words.Kwh(distance.Difference.Kwh), allocated);
        }
    }

    /// <summary>Each member has a bar in one of two plots, so that losses have a colour of their own.</summary>
    private static Chart Savings(Settlement settlement)
    {
        var bills = settlement.Bills.OrderByDescending(bill => bill.Savings).ToList();
        var names = bills.Select(bill => bill.Member.DisplayName);
        var gains = bills.Select(bill => bill.IsWorseOff ? null : (double?)bill.Savings);
        var losses = bills.Select(bill => bill.IsWorseOff ? (double?)bill.Savings : null);

        List<Plot> plots = [new Plot("Saved", Mark.StackedBars, gains, Colour.Blue)];
        if (settlement.MembersWorseOff > 0)
            plots.Add(new Plot("Lost", Mark.StackedBars, losses, Colour.Vermilion));

        return new Chart("What each member saved", settlement.Community.Currency, names, plots)
        {
            Note = "Against the same panels and batteries with no local market.",
        };
    }

    private static Grid Bills(Settlement settlement)
    {
        var grid = new GridBuilder<Bill>("Bills", settlement.Bills)
            .Text("Member", bill => Words.Name(bill.Member))
            .Number("Used", bill => bill.ConsumedKwh, places: 1)
            .Number("Generated", bill => bill.GeneratedKwh, places: 1);

        if (settlement.Bills.Any(bill => bill.Incentive != 0))
        {
            grid.Number("Import shared", bill => bill.Exact.SharedImport.Kwh, places: 1)
                .Number("Export shared", bill => bill.Exact.SharedExport.Kwh, places: 1)
                .Number("Incentive", bill => bill.Incentive, places: 2);
        }

        if (settlement.Bills.Any(bill => bill.BoughtLocalKwh != 0) || settlement.TradedKwh == 0)
        {
            grid.Number("Bought locally", bill => bill.BoughtLocalKwh, places: 1)
                .Number("Sold locally", bill => bill.SoldLocalKwh, places: 1);
        }

        return grid.Number("Cost without trading", bill => bill.CostNoTrade, places: 2)
            .Number("Cost", bill => bill.Cost, places: 2)
            .Number("Saved", bill => bill.Savings, places: 2)
            .Build(
                note: $"Energy in kWh, money in {settlement.Community.Currency}. A negative cost is income. "
                    + "Every line is in bills.csv."
            );
    }

    private static Grid Support(IEnumerable<SupportMonth> months, string currency) =>
        new GridBuilder<SupportMonth>("Support for low-income households", months)
            .Text("Month", month => Words.Month(month.Month))
            .Number("Deficit", month => month.Deficit, places: 2)
            .Number("From net buyers", month => month.Consumers, places: 2)
            .Number("From net sellers", month => month.Producers, places: 2)
            .Number("Public money", month => month.Public, places: 2)
            .Number("Carried on", month => month.Unpaid, places: 2)
            .Build(note: $"In {currency}. Members give only from what the local market saved them.");
}
