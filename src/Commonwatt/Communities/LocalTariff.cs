using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>
/// What the community itself charges and pays for local energy, in place of the design's price. What buyers pay beyond
/// what sellers get is the community's <see cref="Settlement.Margin"/>.
/// </summary>
public sealed record LocalTariff
{
    /// <summary>The name of the tariff that a member has unless it names another.</summary>
    public const string Standard = "standard";

    /// <summary>What a member pays for local energy. By default it is the design's price.</summary>
    public Tariff? BuyPrice { get; init; }

    /// <summary>What a member is paid for local energy. By default it is the design's price.</summary>
    public Tariff? SellPrice { get; init; }

    /// <summary>A tariff that changes nothing, for those who have none.</summary>
    internal static LocalTariff None { get; } = new();

    /// <summary>What a member pays for a whole month, if not <see cref="BillingRules.MonthlyFee"/>.</summary>
    internal decimal? MonthlyFee { get; init; }

    /// <summary>What a member pays for each meter and whole month.</summary>
    internal decimal MeterFee { get; init; }

    /// <summary>The share that is taken off the local energy bought.</summary>
    internal decimal Discount { get; init; }

    /// <summary>The local energy that a member gets for nothing in a whole month.</summary>
    internal decimal FreeKwh { get; init; }

    internal bool HasPrices => BuyPrice is not null || SellPrice is not null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Tariff? PriceFor(Side side) => side == Side.Buy ? BuyPrice : SellPrice;
}
