namespace Commonwatt.Reports;

/// <summary>The report of one settlement.</summary>
internal static class RunReport
{
    public static Report Of(Settlement settlement)
    {
        List<Block> blocks =
        [
            RunHeadline.Of(settlement),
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

    /// <summary>Each member has a bar in one of two plots, so that losses have a colour of their own.</summary>
    private static Chart Savings(Settlement settlement)
    {
        var benefit = settlement.Benefit;
        var bills = settlement.Bills.OrderByDescending(bill => bill.SavedBy(benefit)).ToList();
        var names = bills.Select(bill => bill.Member.DisplayName);
        var gains = bills.Select(bill => bill.IsWorseOff ? null : (double?)bill.SavedBy(benefit));
        var losses = bills.Select(bill => bill.IsWorseOff ? (double?)bill.SavedBy(benefit) : null);

        List<Plot> plots = [new Plot("Saved", Mark.StackedBars, gains, Colour.Blue)];
        if (settlement.MembersWorseOff > 0)
            plots.Add(new Plot("Lost", Mark.StackedBars, losses, Colour.Vermilion));

        return new Chart("What each member saved", settlement.Community.Currency, names, plots)
        {
            Note =
                benefit == Benefit.Generation
                    ? "Against buying all its energy from the grid."
                    : "Against the same panels and batteries with no local market.",
        };
    }

    private static Grid Bills(Settlement settlement)
    {
        var benefit = settlement.Benefit;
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

        if (benefit == Benefit.Trading)
        {
            grid.Number("Bought locally", bill => bill.BoughtLocalKwh, places: 1)
                .Number("Sold locally", bill => bill.SoldLocalKwh, places: 1);
        }

        return grid.Number($"Cost without {Words.Name(benefit)}", bill => bill.CostWithout(benefit), places: 2)
            .Number("Cost", bill => bill.Cost, places: 2)
            .Number("Saved", bill => bill.SavedBy(benefit), places: 2)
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
