namespace Commonwatt;

/// <summary>
/// Works out what members' tariffs add to one month's statements: the fees, the free energy and the discount. A fee or
/// an allowance for a month counts for the days on which it holds, as a share of all the month's days.
/// </summary>
internal sealed class TariffLines
{
    private readonly DayRange month;
    private readonly List<Version<Community>> terms;
    private readonly ILookup<string, MeterHolding> holdingsByMember;
    private readonly HashSet<string> idsWithReadings;

    // For each member, what it has bought so far under each tariff and discount.
    private readonly Dictionary<PurchaseTerms, Purchase>[] purchases;

    public TariffLines(Community community, DateOnly month)
    {
        this.month = DayRange.MonthOf(month);
        terms = [.. community.Terms().During(this.month)];
        holdingsByMember = community.Meters.ToLookup(holding => holding.Holder);
        idsWithReadings = [.. community.Consumption.Ids, .. community.Generation.Ids];
        purchases = [.. community.Members.Select(_ => new Dictionary<PurchaseTerms, Purchase>())];
    }

    /// <summary>Takes an interval of the month.</summary>
    public void Add(ClearedInterval interval)
    {
        var inForce = interval.Terms;
        if (inForce.LocalTariffs.Count == 0)
            return;

        foreach (var trade in interval.Trades.All)
        {
            if (trade.Buyer == Trade.Nobody)
                continue;

            var member = inForce.Members[trade.Buyer];
            var meter = trade.Holding is { } holding ? inForce.Meters[holding] : null;
            var key = new PurchaseTerms(member.TariffNameFor(meter), inForce.TariffOf(member, meter).Discount);

            var earlier = purchases[trade.Buyer].GetValueOrDefault(key);
            purchases[trade.Buyer][key] = earlier + new Purchase(trade.Energy, trade.Energy * trade.Price);
        }
    }

    /// <summary>A member's statement with those lines.</summary>
    /// <param name="statement">The statement of its bill.</param>
    /// <param name="member">Its index.</param>
    public Statement AddTo(Statement statement, int member)
    {
        var freeKwh = 0m;
        var freeEnergy = 0m;
        var discount = 0m;
        foreach (var underTariff in purchases[member].GroupBy(purchase => purchase.Key.Tariff))
        {
            // No trade is empty, so this is above zero.
            var boughtKwh = underTariff.Sum(purchase => purchase.Value.Energy.Kwh);

            // The free kWh are the same part of every purchase, so they are worth the month's mean price.
            var kwh = Math.Min(boughtKwh, FreeKwhOf(member, underTariff.Key));
            var freePart = kwh / boughtKwh;

            freeKwh += kwh;
            freeEnergy += underTariff.Sum(purchase => purchase.Value.Paid.Amount) * kwh / boughtKwh;
            discount +=
                underTariff.Sum(purchase => purchase.Value.Paid.Amount * purchase.Key.Discount) * (1 - freePart);
        }

        return statement with
        {
            MonthlyFee = Money.RoundToCent(MonthlyFeeOf(member)),
            MeterFees = Money.RoundToCent(MeterFeesOf(member)),
            FreeKwh = freeKwh,
            FreeEnergy = Money.RoundToCent(freeEnergy),
            Discount = Money.RoundToCent(discount),
        };
    }

    private decimal MonthlyFeeOf(int member) =>
        MeanOverMonth(member, (inForce, holder, _) =>
            inForce.TariffOf(holder).MonthlyFee ?? inForce.Billing.MonthlyFee
        );

    private decimal MeterFeesOf(int member) => MeanOverMonth(member, MeterFeesOn);

    private decimal MeterFeesOn(Community inForce, Member member, DateOnly day)
    {
        // One who never holds a meter, but has readings under its own id, counts as having one.
        if (!holdingsByMember.Contains(member.Id))
            return idsWithReadings.Contains(member.Id) ? inForce.TariffOf(member).MeterFee : 0;

        return MetersOf(member, day).Sum(meter => inForce.TariffOf(member, meter).MeterFee);
    }

    private decimal FreeKwhOf(int member, string tariff) =>
        MeanOverMonth(member, (inForce, holder, day) => FreeKwhOn(inForce, holder, day, tariff));

    /// <summary>A member has a tariff's free kWh once, however many of its meters are on that tariff.</summary>
    private decimal FreeKwhOn(Community inForce, Member member, DateOnly day, string tariff)
    {
        var isOwnTariff = member.TariffNameFor(meter: null) == tariff;
        if (!isOwnTariff && !MetersOf(member, day).Any(meter => member.TariffNameFor(meter) == tariff))
            return 0;

        return inForce.LocalTariffs.GetValueOrDefault(tariff)?.FreeKwh ?? 0;
    }

    /// <summary>
    /// The mean over all the month's days of an amount, which is zero while the member does not belong.
    /// </summary>
    private decimal MeanOverMonth(int member, Func<Community, Member, DateOnly, decimal> amountOn)
    {
        var sum = 0m;
        foreach (var (days, inForce) in terms)
        {
            var holder = inForce.Members[member];
            foreach (var day in days.Within(holder.Membership).Each())
                sum += amountOn(inForce, holder, day);
        }

        return sum / month.Count;
    }

    private IEnumerable<MeterHolding> MetersOf(Member member, DateOnly day) =>
        holdingsByMember[member.Id].Where(holding => holding.DaysHeldBy(member).Contains(day));

    /// <summary>The name of a tariff, and its discount at the time of a purchase.</summary>
    private readonly record struct PurchaseTerms(string Tariff, decimal Discount);

    /// <summary>Local energy, and what was paid for it.</summary>
    private readonly record struct Purchase(Energy Energy, Money Paid)
    {
        public static Purchase operator +(Purchase a, Purchase b) => new(a.Energy + b.Energy, a.Paid + b.Paid);
    }
}
