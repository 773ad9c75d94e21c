namespace Commonwatt;

/// <summary>
/// What one member used, traded and paid. Energy is exact. Each amount of money is rounded once, to the cent. Local
/// payments are rounded together, and so are local receipts, which keeps rounding out of the community's margin.
/// </summary>
public sealed class Bill
{
    private readonly Account account;

    private Bill(Member member, Account account, decimal localPaid, decimal localReceived, decimal support)
    {
        this.account = account;
        Member = member;

        GridPaid = account.GridPaid.Rounded;
        GridReceived = account.GridReceived.Rounded;
        LocalPaid = localPaid;
        LocalReceived = localReceived;
        Fees = account.Fees.Rounded;
        PlantCost = account.PlantCost.Rounded;
        Incentive = account.Incentive.Rounded;
        Support = support;

        CostGridOnly = account.CostGridOnly.Rounded;
        CostNoTrade = account.PaidWithoutMarket.Rounded - account.ReceivedWithoutMarket.Rounded + PlantCost;
    }

    /// <summary>Whose bill it is, as that member stands on the last day billed.</summary>
    public Member Member { get; }

    /// <summary>Energy used.</summary>
    public decimal ConsumedKwh => account.Consumed.Kwh;

    /// <summary>Own generation plus the share of the plants.</summary>
    public decimal GeneratedKwh => account.Generated.Kwh;

    /// <summary>Energy bought from other members.</summary>
    public decimal BoughtLocalKwh => account.BoughtLocal.Kwh;

    /// <summary>Energy sold to other members.</summary>
    public decimal SoldLocalKwh => account.SoldLocal.Kwh;

    /// <summary>Energy bought from the grid.</summary>
    public decimal BoughtGridKwh => account.BoughtGrid.Kwh;

    /// <summary>Energy sold to the grid.</summary>
    public decimal SoldGridKwh => account.SoldGrid.Kwh;

    /// <summary>What the member would pay with no generation at all.</summary>
    public decimal CostGridOnly { get; }

    /// <summary>
    /// What the member would pay with its generation and battery but no local market: its <see cref="Cost"/> under
    /// <see cref="NoTrade"/>.
    /// </summary>
    public decimal CostNoTrade { get; }

    /// <summary>Paid for energy from the grid.</summary>
    public decimal GridPaid { get; }

    /// <summary>Received for energy sold to the grid.</summary>
    public decimal GridReceived { get; }

    /// <summary>Paid for local energy.</summary>
    public decimal LocalPaid { get; }

    /// <summary>Received for local energy.</summary>
    public decimal LocalReceived { get; }

    /// <summary>Fees on local energy.</summary>
    public decimal Fees { get; }

    /// <summary>Paid for the share of the plants.</summary>
    public decimal PlantCost { get; }

    /// <summary>Received for energy that was shared virtually.</summary>
    public decimal Incentive { get; }

    /// <summary>Energy-poverty support received. It is negative for a contributor.</summary>
    public decimal Support { get; }

    /// <summary>The bottom line: all that is paid less all that is received, from the rounded lines.</summary>
    public decimal Cost => GridPaid - GridReceived + LocalPaid - LocalReceived + Fees + PlantCost - Incentive - Support;

    /// <summary>
    /// What the local market saved the member, support included: <see cref="CostNoTrade"/> less <see cref="Cost"/>.
    /// </summary>
    public decimal Savings => CostNoTrade - Cost;

    /// <summary>Whether the member loses by the market. A cent that only rounding took is no loss.</summary>
    internal bool IsWorseOff => Savings < 0 && account.SavingsBeforeSupport.Amount + Support < 0;

    /// <summary>The totals before rounding, and without support.</summary>
    internal Account Exact => account;

    /// <summary>What it would have cost without a benefit.</summary>
    internal decimal CostWithout(Benefit benefit) => benefit == Benefit.Generation ? CostGridOnly : CostNoTrade;

    internal decimal SavedBy(Benefit benefit) => CostWithout(benefit) - Cost;

    /// <summary>Rounds every member's account into its bill.</summary>
    /// <param name="members">Whose they are.</param>
    /// <param name="accounts">One for each member.</param>
    /// <param name="support">What each received, or null if the community has no scheme.</param>
    internal static Bill[] From(IReadOnlyList<Member> members, Account[] accounts, decimal[]? support)
    {
        var paid = Money.RoundTogether(accounts.Select(account => account.LocalPaid));
        var received = Money.RoundTogether(accounts.Select(account => account.LocalReceived));

        var bills = new Bill[accounts.Length];
        for (var i = 0; i < bills.Length; i++)
            bills[i] = new Bill(members[i], accounts[i], paid[i], received[i], support?[i] ?? 0);

        return bills;
    }
}
