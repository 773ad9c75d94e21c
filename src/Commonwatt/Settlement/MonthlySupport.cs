namespace Commonwatt;

/// <summary>One month of support on metered data. <c>Carried</c> is what stays unpaid at its end.</summary>
internal sealed record SupportMonth(
    DateOnly Month,
    decimal Deficit,
    decimal Consumers,
    decimal Producers,
    decimal Public,
    decimal Carried
)
{
    public decimal Paid => Consumers + Producers + Public;
}

/// <summary>
/// The energy-poverty tariff under any design. It keeps books of its own, from the start of the data, and settles each
/// month in whole cents on that month's last interval.
/// </summary>
internal sealed class MonthlySupport(Community community, Period billed)
{
    private readonly SupportRules rules = community.Support;
    private readonly decimal[] carried = new decimal[community.Members.Count];
    private Period month;

    private MemberAccounts accounts = new(community);

    /// <summary>What each member has received, or given, in the billed months.</summary>
    public decimal[] Totals { get; } = new decimal[community.Members.Count];

    public List<SupportMonth> Months { get; } = [];

    public IEnumerable<string> Warnings() =>
        [
            .. Months
                .Where(settled => settled.Carried > 0)
                .Select(settled =>
                    FormattableString.Invariant(
                        $"The members' savings in {settled.Month:yyyy-MM} leave {settled.Carried:0.00} of support unpaid. It is carried to the next month."
                    )
                ),
            .. MonthOf(billed.First).First < billed.First || MonthOf(billed.End - 1).End > billed.End
                ? ["Support is settled for whole months, on their last day, and the billed days cut a month."]
                : (string[])[],
            .. community.Members.Any(member => member.LowIncome is not null)
                ? (string[])[]
                : ["support.scheme is \"tariff\", but no member has an income, so nobody is supported."],
        ];

    public void Post(ClearedInterval cleared)
    {
        var interval = cleared.Index;
        if (interval >= month.End)
            month = MonthOf(interval);
        accounts.Post(cleared);
        if (interval < month.End - 1)
            return;

        var (settled, support) = Settle(
            Bill.From(community, accounts.Close(), null),
            community.Timeline.DayOf(interval)
        );
        accounts = new MemberAccounts(community);
        if (!billed.Contains(interval))
            return;
        Months.Add(settled);
        for (var member = 0; member < Totals.Length; member++)
            Totals[member] += support[member];
    }

    private static decimal Cents(decimal amount, MidpointRounding rounding = MidpointRounding.AwayFromZero) =>
        Math.Round(amount, 2, rounding);

    /// <summary>Splits an amount pro rata into whole cents, none above a share of its weight.</summary>
    private static decimal[] Spread(decimal amount, decimal[] weights, decimal cap)
    {
        var total = weights.Sum();
        var cents = Rounding.Together(
            [
                .. weights.Select(weight =>
                    (Int128)
                        Math.Round(total == 0 ? 0 : Cents(amount, MidpointRounding.ToZero) * 1e11m * (weight / total))
                ),
            ],
            1_000_000_000
        );
        return
        [
            .. cents.Select(
                (part, i) => Math.Min((decimal)part / 100, Cents(cap * weights[i], MidpointRounding.ToZero))
            ),
        ];
    }

    private Period MonthOf(int interval)
    {
        var day = community.Timeline.DayOf(interval);
        var first = day.AddDays(1 - day.Day);
        return community.Timeline.Days(first, first.AddMonths(1).AddDays(-1));
    }

    private (SupportMonth Month, decimal[] Support) Settle(Bill[] bills, DateOnly lastDay)
    {
        decimal[] Margins(bool ofSellers) =>
            Array.ConvertAll(bills, bill =>
                bill.Member.LowIncome is null && bill.SoldLocalKwh > bill.BoughtLocalKwh == ofSellers
                    ? Math.Max(
                        0,
                        Math.Min(bill.Savings, Cents(bill.Exact.Savings.Amount + 0.000001m, MidpointRounding.ToZero))
                    )
                    : 0
            );
        var (margins, earnings) = (Margins(ofSellers: false), Margins(ofSellers: true));
        var deficits = Array.ConvertAll(bills, bill =>
            bill is { Member.LowIncome: { } home, ConsumedKwh: > 0 }
                ? Cents(
                    Math.Max(0, bill.Cost / bill.ConsumedKwh - rules.MaxPrice(home))
                        * Math.Min(bill.ConsumedKwh, rules.MinKwh(home))
                )
                : 0
        );
        decimal[] due = [.. deficits.Zip(carried, decimal.Add)];

        var split = rules.Split(deficits.Sum(), carried.Sum(), margins.Sum(), earnings.Sum());
        var fromConsumers = Spread(split.Consumers, margins, rules.MarginCap);
        var fromSellers = Spread(
            rules.Financing == Financing.Public ? 0 : due.Sum() - Cents(split.Public) - fromConsumers.Sum(),
            earnings,
            rules.ProducerCap ?? 1
        );
        var fromMembers = fromConsumers.Sum() + fromSellers.Sum();
        var fromPublic = rules.ProducerCap is null
            ? Math.Min(Cents(split.Public), due.Sum() - fromMembers)
            : due.Sum() - fromMembers;
        var paid = Spread(fromMembers + fromPublic, due, 1);
        for (var member = 0; member < carried.Length; member++)
            carried[member] = due[member] - paid[member];
        return (
            new SupportMonth(
                lastDay.AddDays(1 - lastDay.Day),
                deficits.Sum(),
                fromConsumers.Sum(),
                fromSellers.Sum(),
                fromPublic,
                carried.Sum()
            ),
            [.. paid.Select((amount, i) => amount - fromConsumers[i] - fromSellers[i])]
        );
    }
}
