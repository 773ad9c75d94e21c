namespace Commonwatt;

/// <summary>
/// A member's exact running totals, from which its <see cref="Bill"/> is rounded. They are fields, because every
/// interval adds to them in place.
/// </summary>
internal struct Account
{
    public Energy Consumed;
    public Energy Generated;
    public Energy BoughtLocal;
    public Energy SoldLocal;
    public Energy BoughtGrid;
    public Energy SoldGrid;

    /// <summary>The part of what it bought from the grid that counts as shared virtually.</summary>
    public Energy SharedImport;

    /// <summary>The part of what it sold to the grid that counts as shared virtually.</summary>
    public Energy SharedExport;

    /// <summary>What all its consumption would cost from the grid.</summary>
    public Money CostGridOnly;

    /// <summary>What it would pay the grid with its generation and battery, but no local market.</summary>
    public Money PaidWithoutMarket;

    /// <summary>What the grid would pay it then.</summary>
    public Money ReceivedWithoutMarket;

    public Money GridPaid;
    public Money GridReceived;
    public Money LocalPaid;
    public Money LocalReceived;
    public Money Fees;
    public Money PlantCost;
    public Money Incentive;

    /// <summary>The part of <see cref="GridPaid"/> above the surplus cap's price, such as network charges.</summary>
    public Money PaidAboveCapPrice;

    /// <summary>That part of <see cref="PaidWithoutMarket"/>.</summary>
    public Money PaidAboveCapPriceWithoutMarket;

    /// <summary>What trading alone saved it. Plant costs are left out, as it has them either way.</summary>
    public readonly Money SavingsBeforeSupport
    {
        get
        {
            var costWithoutMarket = PaidWithoutMarket - ReceivedWithoutMarket;
            var costWithMarket = GridPaid - GridReceived + LocalPaid - LocalReceived + Fees - Incentive;
            return costWithoutMarket - costWithMarket;
        }
    }

    /// <summary>The account of one month, with its surplus earning at most what its grid energy is worth.</summary>
    public readonly Account WithSurplusCapped() =>
        this with
        {
            GridReceived = Capped(GridReceived, GridPaid - PaidAboveCapPrice),
            ReceivedWithoutMarket = Capped(ReceivedWithoutMarket, PaidWithoutMarket - PaidAboveCapPriceWithoutMarket),
        };

    /// <summary>Adds up, member by member, the accounts of two stretches of time.</summary>
    public static Account[] Sum(Account[] first, Account[] second) => [.. first.Zip(second, (a, b) => a + b)];

    public static Account operator +(Account a, Account b) =>
        new()
        {
            Consumed = a.Consumed + b.Consumed,
            Generated = a.Generated + b.Generated,
            BoughtLocal = a.BoughtLocal + b.BoughtLocal,
            SoldLocal = a.SoldLocal + b.SoldLocal,
            BoughtGrid = a.BoughtGrid + b.BoughtGrid,
            SoldGrid = a.SoldGrid + b.SoldGrid,
            SharedImport = a.SharedImport + b.SharedImport,
            SharedExport = a.SharedExport + b.SharedExport,
            CostGridOnly = a.CostGridOnly + b.CostGridOnly,
            PaidWithoutMarket = a.PaidWithoutMarket + b.PaidWithoutMarket,
            ReceivedWithoutMarket = a.ReceivedWithoutMarket + b.ReceivedWithoutMarket,
            GridPaid = a.GridPaid + b.GridPaid,
            GridReceived = a.GridReceived + b.GridReceived,
            LocalPaid = a.LocalPaid + b.LocalPaid,
            LocalReceived = a.LocalReceived + b.LocalReceived,
            Fees = a.Fees + b.Fees,
            PlantCost = a.PlantCost + b.PlantCost,
            Incentive = a.Incentive + b.Incentive,
            PaidAboveCapPrice = a.PaidAboveCapPrice + b.PaidAboveCapPrice,
            PaidAboveCapPriceWithoutMarket = a.PaidAboveCapPriceWithoutMarket + b.PaidAboveCapPriceWithoutMarket,
        };

    /// <summary>Where negative prices make the grid energy worth less than nothing, the cap is zero.</summary>
    private static Money Capped(Money received, Money worth) =>
        new(Int128.Min(received.Femto, Int128.Max(worth.Femto, 0)));
}
