namespace Commonwatt;

/// <summary>
/// Who gives and who receives one month's support, in whole cents. Members give only out of what trading saved them in
/// that month, and has saved them so far, so support never leaves a giver worse off than without the market. What
/// cannot be raised stays unpaid.
/// </summary>
/// <remarks>Every array has an amount for each member.</remarks>
internal sealed class SupportPayments
{
    // Pro rata parts are worked out in billionths of a cent before they are rounded together.
    private const long PartsPerCent = 1_000_000_000;
    private const decimal PartsPerOne = 1e11m;

    // Prices have nine places, so a saving of one cent may come out a hair short. This keeps that cent.
    private const decimal Leeway = 0.000001m;

    private readonly SupportRules rules;
    private readonly decimal[] deficits;
    private readonly decimal[] fromConsumers;
    private readonly decimal[] fromProducers;
    private readonly decimal fromPublic;
    private readonly decimal[] paidOut;

    /// <param name="rules">The community's.</param>
    /// <param name="parties">The members.</param>
    public SupportPayments(SupportRules rules, SupportParty[] parties)
    {
        this.rules = rules;
        deficits = Array.ConvertAll(parties, Deficit);
        var unpaidBefore = Array.ConvertAll(parties, party => party.Unpaid);
        decimal[] due = [.. deficits.Zip(unpaidBefore, decimal.Add)];

        var consumersSpare = Array.ConvertAll(parties, party => IsNetSeller(party.Bill) ? 0 : MarginOf(party));
        var producersSpare = Array.ConvertAll(parties, party => IsNetSeller(party.Bill) ? MarginOf(party) : 0);
        var asked = rules.Split(deficits.Sum(), unpaidBefore.Sum(), consumersSpare.Sum(), producersSpare.Sum());
        var askedOfPublic = Money.RoundToCent(asked.Public);

        fromConsumers = Spread(asked.Consumers, consumersSpare, rules.MarginCap);
        fromProducers = RaiseFromProducers(due.Sum() - askedOfPublic - fromConsumers.Sum(), producersSpare);
        var fromMembers = fromConsumers.Sum() + fromProducers.Sum();
        fromPublic = RaiseFromPublic(askedOfPublic, stillDue: due.Sum() - fromMembers);

        paidOut = Spread(fromMembers + fromPublic, due, cap: 1);
        Unpaid = [.. due.Zip(paidOut, decimal.Subtract)];
    }

    /// <summary>What each member is still due after this month.</summary>
    public decimal[] Unpaid { get; }

    /// <summary>What a member receives. It is negative for one who gives.</summary>
    public decimal ReceivedBy(int member) => paidOut[member] - GivenBy(member);

    public decimal GivenBy(int member) => fromConsumers[member] + fromProducers[member];

    public SupportMonth Summary(DateOnly month) =>
        new(month, deficits.Sum(), fromConsumers.Sum(), fromProducers.Sum(), fromPublic, Unpaid.Sum());

    /// <summary>
    /// Producers are asked for the rest, even the cents that rounding kept consumers from giving. Here they are
    /// households with a roof, so without a cap of their own they have the consumers'.
    /// </summary>
    private decimal[] RaiseFromProducers(decimal rest, decimal[] spare)
    {
        var asked = rules.Financing == Financing.Public ? 0 : rest;
        return Spread(asked, spare, rules.ProducerCap ?? rules.MarginCap);
    }

    /// <summary>A cap on the producers' part comes with the promise that public money pays all the rest.</summary>
    private decimal RaiseFromPublic(decimal asked, decimal stillDue) =>
        rules.ProducerCap is null ? Math.Min(asked, stillDue) : stillDue;

    /// <summary>What a low-income household paid for its essential energy beyond what it can afford.</summary>
    private static decimal Deficit(SupportParty party)
    {
        var bill = party.Bill;
        if (party.Essential is not { } essential || bill.ConsumedKwh <= 0)
            return 0;

        var excessPerKwh = Math.Max(0, bill.Cost / bill.ConsumedKwh - essential.MaxPrice);
        return Money.RoundToCent(excessPerKwh * Math.Min(bill.ConsumedKwh, essential.Kwh));
    }

    private static bool IsNetSeller(Bill bill) =>
        bill.Exact.SoldLocal + bill.Exact.SharedExport > bill.Exact.BoughtLocal + bill.Exact.SharedImport;

    /// <summary>
    /// What a member could give up, and be no worse off either in this month or in all months so far.
    /// </summary>
    private static decimal MarginOf(SupportParty party)
    {
        if (party.Essential is not null)
            return 0;

        return Math.Min(Spare(SavingsSoFar.Of(party.Bill)), Spare(party.Savings));
    }

    /// <summary>The part of some savings that is there both on the bills and before rounding.</summary>
    private static decimal Spare(SavingsSoFar savings) =>
        Math.Max(0, Math.Min(savings.Billed, TruncateToCent(savings.Exact + Leeway)));

    /// <summary>Splits an amount pro rata into whole cents. No part is more than its weight times the cap.</summary>
    private static decimal[] Spread(decimal amount, decimal[] weights, decimal cap)
    {
        var totalWeight = weights.Sum();
        var shares = weights.Select(weight => totalWeight == 0 ? 0 : weight / totalWeight);
        var parts = shares.Select(share => (Int128)Math.Round(TruncateToCent(amount) * PartsPerOne * share));

        var cents = Rounding.Together([.. parts], PartsPerCent);
        return [.. cents.Zip(weights, (count, weight) => Math.Min((decimal)count / 100, TruncateToCent(cap * weight)))];
    }

    private static decimal TruncateToCent(decimal amount) => Math.Round(amount, 2, MidpointRounding.ToZero);
}
