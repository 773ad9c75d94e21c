namespace Commonwatt;

/// <summary>One of the grid's two prices for every member: its own tariff or the community's, times a factor.</summary>
internal sealed class MemberPrices
{
    private readonly Tariff[] tariffs;
    private readonly Factor[] factors;
    private readonly Tariff[] changingTariffs;

    private MemberPrices(IEnumerable<Tariff> tariffs, IEnumerable<decimal> factors)
    {
        this.tariffs = [.. tariffs];
        this.factors = [.. factors.Select(Factor.Of)];
        changingTariffs = [.. this.tariffs.Where(tariff => !tariff.IsFlat).Distinct()];
    }

    /// <summary>What the members pay the grid.</summary>
    public static MemberPrices ToBuy(Community community) =>
        new(
            community.Members.Select(member => member.BuyPrice ?? community.BuyPrice),
            community.Members.Select(member => member.BuyFactor)
        );

    /// <summary>What the grid pays the members.</summary>
    public static MemberPrices ToSell(Community community) =>
        new(
            community.Members.Select(member => member.SellPrice ?? community.SellPrice),
            community.Members.Select(member => member.SellFactor)
        );

    /// <summary>Whether any tariff differs between an interval, which is not the first, and the one before.</summary>
    public bool HaveChangedAt(int interval)
    {
        foreach (var tariff in changingTariffs)
        {
            if (tariff[interval] != tariff[interval - 1])
                return true;
        }

        return false;
    }

    /// <summary>Writes each member's price in an interval.</summary>
    public void Read(int interval, Span<Price> destination)
    {
        for (var member = 0; member < tariffs.Length; member++)
            destination[member] = tariffs[member][interval] * factors[member];
    }
}
