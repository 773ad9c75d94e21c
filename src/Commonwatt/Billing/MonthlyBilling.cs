namespace Commonwatt;

/// <summary>A month's statements, and the settlement that they were made from.</summary>
internal sealed record ClosedMonth(List<Statement> Statements, Settlement Settlement);

/// <summary>Makes a month's statements from the same settlement that <c>run</c> gives for that month.</summary>
internal static class MonthlyBilling
{
    /// <summary>The first day of each month that has readings.</summary>
    public static IEnumerable<DateOnly> Months(Timeline timeline)
    {
        for (var month = timeline.FirstDay.FirstOfMonth(); month <= timeline.LastDay; month = month.AddMonths(1))
            yield return month;
    }

    /// <summary>Settles a month, and makes a statement for everyone who belonged in it or was paid support.</summary>
    /// <exception cref="InputException">The month has no readings.</exception>
    public static ClosedMonth Close(Community community, Design design, DateOnly month, CancellationToken cancellation)
    {
        CheckHasReadings(community.Timeline, month);

        var options = new SettlementOptions
        {
            From = month,
            To = month.LastOfMonth(),
            CancellationToken = cancellation,
        };
        var dailyTrades = new DailyTrades(community, month);
        var tariffLines = new TariffLines(community, month);
        var settlement = new SettlementRun(community, design, options).Settle(interval =>
        {
            dailyTrades.Add(interval);
            tariffLines.Add(interval);
        });

        // One member's gap or estimate changes everyone's trades.
        var doubtful = community.Gaps.Concat(community.Estimates);
        var isProvisional = doubtful.Any(gap => gap.Period.Within(settlement.Billed).Count > 0);

        var statements = new List<Statement>();
        foreach (var (member, bill) in settlement.Bills.Index())
        {
            if (StatementOf(bill, month, settlement) is not { } ofBill)
                continue;

            var statement = tariffLines.AddTo(ofBill, member);
            statements.Add(statement with { Daily = dailyTrades.Of(member), IsProvisional = isProvisional });
        }

        return new ClosedMonth(statements, settlement);
    }

    /// <summary>
    /// Turns a month's statements into statements of the difference from earlier ones. Whoever no longer has a
    /// statement gets back what was charged.
    /// </summary>
    /// <param name="statements">The month as it stands now.</param>
    /// <param name="month">Its first day.</param>
    /// <param name="before">
    /// What was charged for it so far, by member id. If nothing was, there is nothing to correct.
    /// </param>
    public static List<Statement> Correct(
        List<Statement> statements,
        DateOnly month,
        IReadOnlyDictionary<string, Charge> before
    )
    {
        if (before.Count == 0)
            return statements;

        var goneIds = before.Keys.Except(statements.Select(statement => statement.Member.Id));
        var refunds = goneIds.Select(id => new Statement(new Member { Id = id }, month, month, month.LastOfMonth()));

        var corrections = statements
            .Concat(refunds)
            .Select(statement => statement with { Before = before.GetValueOrDefault(statement.Member.Id) });
        return [.. corrections.OrderBy(statement => statement.Member.Id, StringComparer.Ordinal)];
    }

    private static void CheckHasReadings(Timeline timeline, DateOnly month)
    {
        if (month <= timeline.LastDay && month.LastOfMonth() >= timeline.FirstDay)
            return;

        var problem = FormattableString.Invariant($"There are no readings in {month:yyyy-MM}.");
        var advice = FormattableString.Invariant(
            $"Choose a month from {timeline.FirstDay:yyyy-MM} to {timeline.LastDay:yyyy-MM}."
        );
        throw new InputException($"{problem} {advice}");
    }

    /// <summary>A bill's statement, or null for someone with no part in the month.</summary>
    private static Statement? StatementOf(Bill bill, DateOnly month, Settlement settlement)
    {
        var member = bill.Member;
        var days = member.Membership.Within(DayRange.MonthOf(month));

        // Someone who has left may still be paid support that an earlier month could not raise.
        if (days.IsEmpty && bill.Support == 0)
            return null;

        var rules = settlement.Schedule.Terms.On(month).Billing;
        var firstDay = NearestSettled(days.First, settlement);
        return new Statement(member, month, firstDay, NearestSettled(days.Last, settlement))
        {
            BoughtKwh = bill.BoughtLocalKwh,
            SoldKwh = bill.SoldLocalKwh,
            LocalPaid = bill.LocalPaid,
            LocalReceived = bill.LocalReceived,
            Fees = bill.Fees,
            PlantCost = bill.PlantCost,
            Support = bill.Support,
            SharedKwh = (bill.Exact.SharedImport + bill.Exact.SharedExport).Kwh,
            Incentive = bill.Incentive,
            VatRate = rules.VatRate,
            Grid = rules.BillsGridEnergy ? GridEnergy.Of(bill) : null,
            GridCost = rules.BillsGridEnergy ? 0 : bill.GridPaid - bill.GridReceived,
            GeneratedKwh = bill.GeneratedKwh,
            Benefit = settlement.Benefit,
            Savings = bill.SavedBy(settlement.Benefit),
        };
    }

    /// <summary>The day itself if it has readings, and otherwise the nearest that has.</summary>
    private static DateOnly NearestSettled(DateOnly day, Settlement settlement) =>
        DateOnly.FromDayNumber(Math.Clamp(day.DayNumber, settlement.FirstDay.DayNumber, settlement.LastDay.DayNumber));
}
