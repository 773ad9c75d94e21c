namespace Commonwatt;

/// <summary>What a person should check in a settlement, beyond what its community's files gave cause for.</summary>
/// <param name="schedule">The community and its design.</param>
/// <param name="options">The days that were asked for.</param>
/// <param name="billed">The intervals that were billed.</param>
internal sealed class RunWarnings(Schedule schedule, SettlementOptions options, Period billed)
{
    // An operator's rounding leaves less than this.
    private static readonly Energy LeastImbalance = Energy.FromKwh(0.005m);

    private readonly List<Stretch> stretches = schedule.During(billed);

    private Timeline Timeline => schedule.Community.Timeline;

    public List<string> Of(Tally tally, Energy imbalance, AuctionLog? log)
    {
        List<string?> warnings =
        [
            OfDaysWithoutReadings(),
            .. stretches.SelectMany(stretch => stretch.Design.Warnings).Distinct(),
            OfPoolAboveGrid(log),
            OfTradingAtALoss(tally.TradedAtALoss),
            .. tally.Unbilled.Warnings(Timeline),
            .. OfMissingAllocations(),
            OfImbalance(imbalance),
            .. tally.Operator.Warnings(NamesOfKeys()),
            .. stretches.SelectMany(OfPricesInCents).Distinct(),
            OfCapOnPartOfMonth(),
        ];
        return [.. warnings.OfType<string>()];
    }

    private static string? OfTradingAtALoss(Energy traded)
    {
        if (!traded.IsPositive)
            return null;

        return $"{traded.Describe()} were traded at a loss: the grid's buy price less the local fee was below its sell "
            + "price, so buyers and sellers together would have done better with the grid. "
            + "Check the prices and market.local_fee.";
    }

    private static string? OfImbalance(Energy imbalance)
    {
        var size = imbalance.PositivePart + imbalance.NegativePart;
        if (size < LeastImbalance)
            return null;

        var excess = imbalance.IsPositive
            ? $"sold {size.Describe()} more than they bought"
            : $"bought {size.Describe()} more than they sold";
        return $"By the grid operator's files, the members {excess} locally. The difference is the community's. "
            + "Check that every meter of the community is in the files and has a holder.";
    }

    /// <summary>A price that is typed in cents is a hundred times too high, and so far above the grid's.</summary>
    private static IEnumerable<string> OfPricesInCents(Stretch stretch)
    {
        const int Times = 10;

        decimal SumOf(Tariff? prices) =>
            Enumerable.Range(stretch.Period.First, stretch.Period.Count).Sum(interval => prices?[interval].PerKwh ?? 0);

        if (stretch.Terms.LocalTariffs.Count == 0)
            yield break;

        var limit = Times * SumOf(stretch.Terms.BuyPrice);
        if (limit <= 0)
            yield break;

        foreach (var (name, tariff) in stretch.Terms.LocalTariffs)
        {
            var dearerSide = Math.Max(SumOf(tariff.BuyPrice), SumOf(tariff.SellPrice));
            if (dearerSide <= limit)
                continue;

            yield return $"A price of the tariff {UserText.Quote(name)} is over {Times} times the grid's buy price. "
                + $"Check that it is in {stretch.Terms.Currency} for a kWh, and not in cents.";
        }
    }

    private IEnumerable<string> NamesOfKeys() =>
        stretches
            .Where(stretch => stretch.Design.SharedBy == Sharer.Key)
            .Select(stretch => stretch.Design.Name)
            .Distinct();

    private string? OfDaysWithoutReadings()
    {
        if (!(options.From < Timeline.FirstDay || options.To > Timeline.LastDay))
            return null;

        return $"The readings run from {IsoText.Of(Timeline.FirstDay)} to {IsoText.Of(Timeline.LastDay)}, "
            + "so days outside that are not billed.";
    }

    private string? OfPoolAboveGrid(AuctionLog? log)
    {
        if (log is null)
            return null;

        var rows = Enumerable.Range(0, log.Pool.Count).Where(row => log.Pool[row].AboveGrid).ToList();
        if (rows.Count == 0)
            return null;

        var cause = schedule.HasUnscaledPool(billed)
            ? "Its demand takes any price: pool.floors sets how low offers start."
            : "Its demand takes any price, and a cartel or a buyer's own price can take it past the community's.";
        return $"The pool cleared above a buyer's grid price in {rows.Count} of {log.Pool.Count} "
            + $"intervals, first at {Timeline.Label(billed.First + rows[0])}. {cause}";
    }

    /// <summary>Meters that lack an allocation for the same intervals are named together.</summary>
    private IEnumerable<string> OfMissingAllocations()
    {
        if (schedule.Community.Allocation is not { } allocation)
            yield break;

        var asAllocated = stretches.FindAll(stretch => stretch.Design.SharedBy == Sharer.Operator);
        var missing = allocation
            .Missing.Select(gap => gap with { Period = gap.Period.Within(billed) })
            .Where(gap => asAllocated.Exists(stretch => stretch.Period.Within(gap.Period).Count > 0));

        foreach (var ids in missing.GroupBy(gap => gap.Period, gap => gap.Id))
        {
            yield return $"The grid operator's files have no allocation for {UserText.List(ids.Distinct())} "
                + $"from {Timeline.Label(ids.Key.First)} to {Timeline.Label(ids.Key.End)}, so nothing is shared there. "
                + "Add the operator's file for that time.";
        }
    }

    private string? OfCapOnPartOfMonth()
    {
        if (stretches.TrueForAll(stretch => stretch.Terms.SurplusCap is null) || !Timeline.CutsAMonth(billed))
            return null;

        return "grid.surplus_cap holds for whole months, and the billed days cut a month. It is applied to their part.";
    }
}
