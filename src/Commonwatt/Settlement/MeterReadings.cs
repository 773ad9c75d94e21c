using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>What one meter adds to its member's energy in an interval.</summary>
/// <param name="Holding">An index in the community's meters.</param>
/// <param name="Import">Its part of what the member consumed.</param>
/// <param name="Export">Its part of what the member generated.</param>
/// <param name="Bought">Its part of what the grid operator says that the member bought locally.</param>
/// <param name="Sold">Its part of what the operator says that the member sold.</param>
internal readonly record struct MeterPart(int Holding, Energy Import, Energy Export, Energy Bought, Energy Sold);

/// <summary>A community's readings, and its grid operator's allocation, by who holds each meter at the time.</summary>
internal sealed class MeterReadings
{
    private readonly MeterHolders holders;

    // For each member, its holdings that name a tariff of their own, on whatever days. Most members have none.
    private readonly int[][] holdingsWithTariff;

    public MeterReadings(Community community)
    {
        holders = new MeterHolders(community);
        Imports = HeldReadings.Measured(community.Consumption, community, holders);
        Exports = HeldReadings.Measured(community.Generation, community, holders);

        if (community.Allocation is { } allocation)
        {
            Bought = HeldReadings.Allocated(allocation.Bought, community, holders);
            Sold = HeldReadings.Allocated(allocation.Sold, community, holders);
        }

        holdingsWithTariff = HoldingsWithTariff(community);
    }

    public HeldReadings Imports { get; }

    public HeldReadings Exports { get; }

    /// <summary>What the operator says was bought locally, or null if it says nothing.</summary>
    public HeldReadings? Bought { get; }

    /// <summary>What the operator says was sold locally, or null if it says nothing.</summary>
    public HeldReadings? Sold { get; }

    /// <inheritdoc cref="MeterHolders.UnheldIn"/>
    public ReadOnlySpan<int> UnheldIn(int interval) => holders.UnheldIn(interval);

    /// <summary>Whether a member has a meter with a tariff of its own, on any day.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasMeterTariffs(int member) => holdingsWithTariff[member].Length > 0;

    /// <summary>Lists the meters that a member holds in an interval, and that have a tariff of their own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ListWithOwnTariff(int member, int interval, List<MeterPart> parts)
    {
        parts.Clear();
        foreach (var holding in holdingsWithTariff[member])
        {
            if (holders.IsInForce(holding, interval))
                parts.Add(PartOf(holding, interval));
        }
    }

    private static int[][] HoldingsWithTariff(Community community)
    {
        var meters = community.Meters;
        var byHolder = Enumerable
            .Range(0, meters.Count)
            .Where(holding => meters[holding].LocalTariff is not null)
            .ToLookup(holding => meters[holding].Holder);

        return [.. community.MemberIds.Select(id => byHolder[id].ToArray())];
    }

    private MeterPart PartOf(int holding, int interval) =>
        new(
            holding,
            Imports.OfHolding(holding, interval),
            Exports.OfHolding(holding, interval),
            Bought?.OfHolding(holding, interval) ?? Energy.Zero,
            Sold?.OfHolding(holding, interval) ?? Energy.Zero
        );
}
