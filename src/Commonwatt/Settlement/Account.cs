namespace Commonwatt;

/// <summary>A member's exact running totals. These are fields because the interval loop adds to them in place.</summary>
internal struct Account
{
    public Energy Consumed,
        Generated,
        BoughtLocal,
        SoldLocal,
        BoughtGrid,
        SoldGrid;
    public Money GridOnly,
        PaidAlone,
        ReceivedAlone,
        GridPaid,
        GridReceived,
        LocalPaid,
        LocalReceived,
        Fees,
        PlantCost;

    public readonly Money Savings =>
        PaidAlone - ReceivedAlone - (GridPaid - GridReceived + LocalPaid - LocalReceived + Fees);

    public static Account operator +(Account a, Account b) =>
        new()
        {
            Consumed = a.Consumed + b.Consumed,
            Generated = a.Generated + b.Generated,
            BoughtLocal = a.BoughtLocal + b.BoughtLocal,
            SoldLocal = a.SoldLocal + b.SoldLocal,
            BoughtGrid = a.BoughtGrid + b.BoughtGrid,
            SoldGrid = a.SoldGrid + b.SoldGrid,
            GridOnly = a.GridOnly + b.GridOnly,
            PaidAlone = a.PaidAlone + b.PaidAlone,
            ReceivedAlone = a.ReceivedAlone + b.ReceivedAlone,
            GridPaid = a.GridPaid + b.GridPaid,
            GridReceived = a.GridReceived + b.GridReceived,
            LocalPaid = a.LocalPaid + b.LocalPaid,
            LocalReceived = a.LocalReceived + b.LocalReceived,
            Fees = a.Fees + b.Fees,
            PlantCost = a.PlantCost + b.PlantCost,
        };
}
