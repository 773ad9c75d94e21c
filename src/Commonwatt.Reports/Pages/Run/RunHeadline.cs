namespace Commonwatt.Reports;

/// <summary>The figures with which a run's report and its table in the terminal begin.</summary>
internal static class RunHeadline
{
    public static Figures Of(Settlement settlement)
    {
        var membersFigures =
            settlement.Benefit == Benefit.Generation ? OfSharedPlants(settlement) : OfLocalMarket(settlement);
        return new Figures([Saved(settlement), .. membersFigures, .. CommunitysFigures(settlement)]);
    }

    private static Figure Saved(Settlement settlement)
    {
        var benefit = Words.Name(settlement.Benefit);
        var costWithout = settlement.Bills.Sum(bill => bill.CostWithout(settlement.Benefit));
        var saved = costWithout - settlement.Cost;

        var share = costWithout > 0 ? $"{Words.Percent(saved, costWithout)} of the cost without {benefit}" : "";
        return new Figure($"Saved by {benefit}", Words.Money(saved, settlement.Community.Currency), share);
    }

    private static Figure[] OfSharedPlants(Settlement settlement) =>
        [
            MembersPay(settlement, otherCosts: WithoutGeneration(settlement)),
            new("Generated", Words.Kwh(settlement.GeneratedKwh), $"beside {Words.Kwh(settlement.ConsumedKwh)} used"),
        ];

    private static Figure[] OfLocalMarket(Settlement settlement)
    {
        var benefit = Words.Name(settlement.Benefit);
        var withoutMarket = $"{Words.Number(settlement.CostNoTrade, places: 2)} without {benefit}";
        var verb = settlement.Benefit == Benefit.VirtualSharing ? "Shared" : "Traded";
        var worseOff = $"{settlement.MembersWorseOff} of {settlement.Bills.Count}";

        return
        [
            MembersPay(settlement, otherCosts: $"{withoutMarket}, {WithoutGeneration(settlement)}"),
            new($"{verb} locally", Words.Kwh(settlement.TradedKwh), $"of {Words.Kwh(settlement.ConsumedKwh)} used"),
            new("Members worse off", worseOff, $"than without {benefit}"),
        ];
    }

    private static Figure MembersPay(Settlement settlement, string otherCosts) =>
        new("Members pay", Words.Money(settlement.Cost, settlement.Community.Currency), otherCosts);

    private static string WithoutGeneration(Settlement settlement) =>
        $"{Words.Number(settlement.CostGridOnly, places: 2)} without generation";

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
}
