namespace Commonwatt;

/// <summary>
/// The grid's prices for every member, each its own tariff or the community's times a factor, and the local fee.
/// </summary>
internal sealed class MemberPrices
{
    private readonly Tariff[] buyTariffs;
    private readonly Tariff[] sellTariffs;
    private readonly Factor[] buyFactors;
    private readonly Factor[] sellFactors;
    private readonly Tariff localFees;
    private readonly Tariff[] changingTariffs;

    // The last interval whose prices were looked at.
    private int? lastPriced;

    public MemberPrices(Community community)
    {
        var members = community.Members;
        buyTariffs = [.. members.Select(member => member.BuyPrice ?? community.BuyPrice)];
        sellTariffs = [.. members.Select(member => member.SellPrice ?? community.SellPrice)];
        buyFactors = [.. members.Select(member => Factor.Of(member.BuyFactor))];
        sellFactors = [.. members.Select(member => Factor.Of(member.SellFactor))];
        localFees = community.LocalFees;

        var all = buyTariffs.Concat(sellTariffs).Append(localFees);
        changingTariffs = [.. all.Where(tariff => !tariff.IsFlat).Distinct()];
    }

    /// <summary>
    /// Gives positions the prices of their interval. Most prices hold for many intervals, so they are only written when
    /// they may have changed.
    /// </summary>
    public void WriteInto(Positions positions)
    {
        var interval = positions.Interval;
        positions.PricesChanged = lastPriced != interval - 1 || HaveChangedAt(interval);
        lastPriced = interval;
        if (!positions.PricesChanged)
            return;

        positions.LocalFee = localFees[interval];
        for (var member = 0; member < buyTariffs.Length; member++)
        {
            positions.BuyPrice[member] = buyTariffs[member][interval] * buyFactors[member];
            positions.SellPrice[member] = sellTariffs[member][interval] * sellFactors[member];
        }
    }

    /// <summary>Whether any tariff differs between an interval, which is not the first, and the one before.</summary>
    private bool HaveChangedAt(int interval)
    {
        foreach (var tariff in changingTariffs)
        {
            if (tariff[interval] != tariff[interval - 1])
                return true;
        }

        return false;
    }
}
