using System.Collections.ObjectModel;

namespace Commonwatt;

/// <summary>
/// A plant whose output the members share. A value out of range throws <see cref="ArgumentOutOfRangeException"/>.
/// </summary>
public sealed record Plant
{
    private readonly Tariff? varyingCost;

    /// <summary>Its column in <see cref="Community.Generation"/>, and its name as the holder of meters.</summary>
    public required string Id { get; init; }

    /// <summary>What a member pays for each kWh of its share, used or sold. By default 0.</summary>
    public decimal CostPerKwh
    {
        get;
        init
        {
            field = Limits.Within(value, -Limits.Price, Limits.Price, nameof(CostPerKwh));
            varyingCost = null;
        }
    }

    /// <summary>Multiplies its output, for sizing studies: 0 to 1,000, by default 1.</summary>
    public decimal Scale
    {
        get;
        init => field = Limits.Within(value, 0, Limits.Factor, nameof(Scale));
    } = 1;

    /// <summary>
    /// Weights in this plant by member id. A member who is not listed has its <see cref="Member.Share"/>.
    /// </summary>
    public IReadOnlyDictionary<string, decimal> Shares
    {
        get;
        init => field = value.ToDictionary(share => share.Key, share => CheckedShare(share.Value));
    } = ReadOnlyDictionary<string, decimal>.Empty;

    /// <summary><see cref="CostPerKwh"/> in each interval. In a case folder it may vary, and that is then 0.</summary>
    internal Tariff Costs
    {
        get => varyingCost ?? Tariff.Flat(CostPerKwh);
        init
        {
            CostPerKwh = value.IsFlat ? value[0].PerKwh : 0;
            varyingCost = value.IsFlat ? null : value;
        }
    }

    /// <summary>The weights in each interval, where they change with the hour. They then replace the shares.</summary>
    internal Weights[]? WeightsAt { get; init; }

    internal decimal ShareOf(Member member) => Shares.GetValueOrDefault(member.Id, member.Share);

    private static decimal CheckedShare(decimal share) => Limits.Within(share, 0, Limits.Share, nameof(Shares));
}
