namespace Commonwatt;

/// <summary>
/// Who gives and who receives one month's support, in whole cents. Members give only out of what trading saved them in
/// that month, so support never leaves a giver worse off than without the market. What cannot be raised stays unpaid.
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
    /// <param name="bills">The month's bills, before support.</param>
    /// <param name="unpaidBefore">What earlier months left unpaid.</param>
    public SupportPayments(SupportRules rules, Bill[] bills, decimal[] unpaidBefore)
    {
        this.rules = rules;
        deficits = Array.ConvertAll(bills, Deficit);
        decimal[] due = [.. deficits.Zip(unpaidBefore, decimal.Add)];

        var consumersSpare = Array.ConvertAll(bills, bill => IsNetSeller(bill) ? 0 : SpareSavings(bill));
        var producersSpare = Array.ConvertAll(bills, bill => IsNetSeller(bill) ? SpareSavings(bill) : 0);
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
    public decimal ReceivedBy(int member) => paidOut[member] - fromConsumers[member] - fromProducers[member];

    public SupportMonth Summary(DateOnly month) =>
        new(month, deficits.Sum(), fromConsumers.Sum(), fromProducers.Sum(), fromPublic, Unpaid.Sum());

    /// <summary>Producers are asked for the rest, even the cents that rounding kept consumers from giving.</summary>
    private decimal[] RaiseFromProducers(decimal rest, decimal[] spare)
    {
        var asked = rules.Financing == Financing.Public ? 0 : rest;
        return Spread(asked, spare, rules.ProducerCap ?? 1);
    }

    /// <summary>A cap on the producers' part comes with the promise that public money pays all the rest.</summary>
    private decimal RaiseFromPublic(decimal asked, decimal stillDue) =>
        rules.ProducerCap is null ? Math.Min(asked, stillDue) : stillDue;

    /// <summary>What a low-income household paid for its essential energy beyond what it can afford.</summary>
    private decimal Deficit(Bill bill)
    {
        if (bill.Member.LowIncome is not { } home || bill.ConsumedKwh <= 0)
            return 0;

        var excessPerKwh = Math.Max(0, bill.Cost / bill.ConsumedKwh - rules.MaxPrice(home));
        var essentialKwh = Math.Min(bill.ConsumedKwh, rules.MinKwh(home));
        return Money.RoundToCent(excessPerKwh * essentialKwh);
    }

    private static bool IsNetSeller(Bill bill) => bill.SoldLocalKwh > bill.BoughtLocalKwh;

    /// <summary>
    /// The savings that a member could give up, and be no worse off either on its bill or before rounding.
    /// </summary>
    private static decimal SpareSavings(Bill bill)
    {
        if (bill.Member.LowIncome is not null)
            return 0;

        var exactSavings = TruncateToCent(bill.Exact.SavingsBeforeSupport.Amount + Leeway);
        return Math.Max(0, Math.Min(bill.Savings, exactSavings));
    }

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
