namespace Commonwatt;

/// <summary>One kind of price for every member: a tariff times a factor.</summary>
internal sealed class MemberPrices(IEnumerable<(Tariff Tariff, decimal Factor)> members)
{
    private readonly (Tariff Tariff, Factor Factor)[] prices =
    [
        .. members.Select(member => (member.Tariff, Factor.Of(member.Factor))),
    ];
    private readonly Tariff[] changing =
    [
        .. members.Select(member => member.Tariff).Where(tariff => tariff.Count is not null).Distinct(),
    ];

    public bool ChangeAt(int interval)
    {
        foreach (var tariff in interval > 0 ? changing : [])
        {
            if (tariff.ChangesAt(interval))
                return true;
        }

        return false;
    }

    public void Read(int interval, Span<Price> destination)
    {
        for (var member = 0; member < prices.Length; member++)
            destination[member] = prices[member].Tariff[interval] * prices[member].Factor;
    }
}
