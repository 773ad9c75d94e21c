using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>
/// The members' energy since the grid's prices last changed, with a column for each kind. Adding to columns is far
/// cheaper than multiplying by prices, and as nothing is rounded, pricing the sum gives what pricing each interval
/// would. Under a flat tariff a whole year is priced once.
/// </summary>
internal sealed class UnpricedEnergy(int members)
{
    private readonly Price[] buyPrices = new Price[members];
    private readonly Price[] sellPrices = new Price[members];

    public Energy[] Consumed { get; } = new Energy[members];

    public Energy[] Generated { get; } = new Energy[members];

    public Energy[] BoughtGrid { get; } = new Energy[members];

    public Energy[] SoldGrid { get; } = new Energy[members];

    public Energy[] BoughtWithoutMarket { get; } = new Energy[members];

    public Energy[] SoldWithoutMarket { get; } = new Energy[members];

    public bool HasPrices { get; private set; }

    /// <summary>The price at which the surplus cap values grid energy, if it has one of its own.</summary>
    public Price? CapPrice { get; private set; }

    /// <summary>Takes an interval's grid prices as those of all energy that is added from now on.</summary>
    public void AdoptPrices(Positions positions, Price? capPrice)
    {
        CapPrice = capPrice;
        positions.BuyPrice.CopyTo(buyPrices, 0);
        positions.SellPrice.CopyTo(sellPrices, 0);
        HasPrices = true;
    }

    /// <summary>Moves the energy, and what it is worth, into the members' accounts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PriceInto(Account[] accounts)
    {
        for (var member = 0; member < accounts.Length; member++)
        {
            ref var account = ref accounts[member];
            var buyPrice = buyPrices[member];
            var sellPrice = sellPrices[member];

            account.Consumed += Consumed[member];
            account.Generated += Generated[member];
            account.BoughtGrid += BoughtGrid[member];
            account.SoldGrid += SoldGrid[member];

            account.CostGridOnly += Consumed[member] * buyPrice;
            account.PaidWithoutMarket += BoughtWithoutMarket[member] * buyPrice;
            account.ReceivedWithoutMarket += SoldWithoutMarket[member] * sellPrice;
            account.GridPaid += BoughtGrid[member] * buyPrice;
            account.GridReceived += SoldGrid[member] * sellPrice;
        }

        if (CapPrice is { } capPrice)
            NoteAboveCapPrice(capPrice, accounts);

        Array.Clear(Consumed);
        Array.Clear(Generated);
        Array.Clear(BoughtGrid);
        Array.Clear(SoldGrid);
        Array.Clear(BoughtWithoutMarket);
        Array.Clear(SoldWithoutMarket);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NoteAboveCapPrice(Price capPrice, Account[] accounts)
    {
        for (var member = 0; member < accounts.Length; member++)
        {
            var above = buyPrices[member] - capPrice;
            accounts[member].PaidAboveCapPrice += BoughtGrid[member] * above;
            accounts[member].PaidAboveCapPriceWithoutMarket += BoughtWithoutMarket[member] * above;
        }
    }
}
