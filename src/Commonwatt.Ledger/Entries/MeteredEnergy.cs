using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>
/// The fields that a member's entry has for the whole member, and again for each meter with a tariff of its own.
/// </summary>
/// <param name="Consumed">What it used or imported.</param>
/// <param name="Generated">What it made or exported.</param>
/// <param name="AllocatedBought">
/// What the grid operator says that it bought locally, where the design follows that.
/// </param>
/// <param name="AllocatedSold">What the operator says that it sold, likewise.</param>
/// <param name="LocalBuyPrice">What its tariff charges for local energy, if it has such a price.</param>
/// <param name="LocalSellPrice">What its tariff pays, likewise.</param>
internal readonly record struct MeteredEnergy(
    Energy Consumed,
    Energy Generated,
    Energy AllocatedBought,
    Energy AllocatedSold,
    Price? LocalBuyPrice,
    Price? LocalSellPrice
)
{
    /// <param name="energy">The amounts. Its holding does not matter.</param>
    /// <param name="tariff">The tariff in force for them.</param>
    /// <param name="interval">Whose they are.</param>
    public static MeteredEnergy Of(MeterPart energy, LocalTariff tariff, ClearedInterval interval)
    {
        var isAsAllocated = interval.Design.SharedBy == Sharer.Operator;
        return new MeteredEnergy(
            energy.Import,
            energy.Export,
            isAsAllocated ? energy.Bought : Energy.Zero,
            isAsAllocated ? energy.Sold : Energy.Zero,
            tariff.BuyPrice?[interval.Index],
            tariff.SellPrice?[interval.Index]
        );
    }

    public static MeteredEnergy Read(JsonElement json) =>
        new(
            json.EnergyOrNull("consumed"u8) ?? Energy.Zero,
            json.EnergyOrNull("generated"u8) ?? Energy.Zero,
            json.EnergyOrNull("allocated_bought"u8) ?? Energy.Zero,
            json.EnergyOrNull("allocated_sold"u8) ?? Energy.Zero,
            json.PriceOrNull("local_buy_price"u8),
            json.PriceOrNull("local_sell_price"u8)
        );

    /// <summary>What is left of a member's energy without one of its meters.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The meter has more than the member.</exception>
    public MeteredEnergy Without(MeteredEnergy meter) =>
        this with
        {
            Consumed = RecordedNumber.Energy((Consumed - meter.Consumed).Micro),
            Generated = RecordedNumber.Energy((Generated - meter.Generated).Micro),
            AllocatedBought = RecordedNumber.Energy((AllocatedBought - meter.AllocatedBought).Micro),
            AllocatedSold = RecordedNumber.Energy((AllocatedSold - meter.AllocatedSold).Micro),
        };

    public void Write(Utf8JsonWriter json)
    {
        json.WriteEnergy("consumed"u8, Consumed);
        json.WriteEnergy("generated"u8, Generated);
        json.WriteEnergy("allocated_bought"u8, AllocatedBought);
        json.WriteEnergy("allocated_sold"u8, AllocatedSold);
        json.WritePrice("local_buy_price"u8, LocalBuyPrice);
        json.WritePrice("local_sell_price"u8, LocalSellPrice);
    }
}
