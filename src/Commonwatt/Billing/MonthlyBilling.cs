namespace Commonwatt;

/// <summary>Makes a month's statements from the same settlement that <c>run</c> gives for that month.</summary>
internal static class MonthlyBilling
{
    public static IEnumerable<DateOnly> Months(Timeline timeline)
    {
        for (
            var month = timeline.FirstDay.AddDays(1 - timeline.FirstDay.Day);
            month <= timeline.LastDay;
            month = month.AddMonths(1)
        )
        {
            yield return month;
        }
    }

    public static (List<Statement> Statements, Settlement Settlement) Close(
        Community community,
        Design design,
        DateOnly month,
        CancellationToken cancellation
    )
    {
        var (timeline, rules, last) = (community.Timeline, community.Billing, month.AddMonths(1).AddDays(-1));
        if (month > timeline.LastDay || last < timeline.FirstDay)
        {
            throw new InputException(
                FormattableString.Invariant(
                    $"There are no readings in {month:yyyy-MM}. Choose a month from {timeline.FirstDay:yyyy-MM} to {timeline.LastDay:yyyy-MM}."
                )
            );
        }

        var daily = community.Members.Select(_ => new Traded[last.Day]).ToArray();
        var options = new SettlementOptions
        {
            From = month,
            To = last,
            CancellationToken = cancellation,
        };
        var settlement = new SettlementRun(community, design, options).Settle(AddToDay);

        // One member's gap changes everyone's trades.
        var provisional = community
            .Gaps.Concat(community.Estimates)
            .Any(gap => gap.Period.Within(settlement.Billed).Count > 0);
        var statements = new List<Statement>();
        foreach (var (bill, days) in settlement.Bills.Zip(daily))
        {
            DateOnly Clamped(DateOnly day) =>
                DateOnly.FromDayNumber(
                    Math.Clamp(day.DayNumber, settlement.FirstDay.DayNumber, settlement.LastDay.DayNumber)
                );
            var (from, to) = (
                bill.Member.Joins > month ? bill.Member.Joins.Value : month,
                bill.Member.Leaves < last ? bill.Member.Leaves.Value : last
            );
            if (from > to && bill.Support == 0)
                continue;
            statements.Add(
                new Statement(bill.Member, month, (Clamped(from), Clamped(to)))
                {
                    BoughtKwh = bill.BoughtLocalKwh,
                    SoldKwh = bill.SoldLocalKwh,
                    LocalPaid = bill.LocalPaid,
                    LocalReceived = bill.LocalReceived,
                    Fees = bill.Fees,
                    PlantCost = bill.PlantCost,
                    Support = bill.Support,
                    MonthlyFee = Math.Round(
                        rules.MonthlyFee * Math.Max(0, to.DayNumber - from.DayNumber + 1) / last.Day,
                        2,
                        MidpointRounding.AwayFromZero
                    ),
                    VatRate = rules.VatRate,
                    GridCost = bill.GridPaid - bill.GridReceived,
                    Savings = bill.Savings,
                    Daily = days,
                    IsProvisional = provisional,
                }
            );
        }

        return (statements, settlement);

        void AddToDay(ClearedInterval cleared)
        {
            var positions = cleared.Positions;
            var trades = cleared.Trades;
            var day = timeline.DayOf(positions.Interval).Day - 1;
            foreach (var trade in trades.All)
            {
                var kwh = (double)trade.Energy.Micro / Energy.PerKwh;
                if (trade.Buyer != Trade.Nobody)
                {
                    daily[trade.Buyer][day] = daily[trade.Buyer][day] with
                    {
                        Bought = daily[trade.Buyer][day].Bought + kwh,
                    };
                }

                if (trade.Seller != Trade.Nobody)
                {
                    daily[trade.Seller][day] = daily[trade.Seller][day] with
                    {
                        Sold = daily[trade.Seller][day].Sold + kwh,
                    };
                }
            }
        }
    }

    /// <summary>Turns a month's statements into statements of the difference. Who no longer has one gets back what was charged.</summary>
    public static List<Statement> Correct(
        List<Statement> statements,
        DateOnly month,
        IReadOnlyDictionary<string, Charge> before
    ) =>
        before.Count == 0
            ? statements
            :
            [
                .. statements
                    .Concat(
                        before
                            .Keys.Except(statements.Select(statement => statement.Member.Id))
                            .Select(id => new Statement(
                                new Member { Id = id },
                                month,
                                (month, month.AddMonths(1).AddDays(-1))
                            ))
                    )
                    .Select(statement => statement with { Before = before.GetValueOrDefault(statement.Member.Id) })
                    .OrderBy(statement => statement.Member.Id, StringComparer.Ordinal),
            ];
}
