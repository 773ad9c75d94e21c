using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>Splits a plant's output among the members who are present, interval by interval.</summary>
internal sealed class SharedPlant(Plant plant, Community community)
{
    private readonly Factor scale = Factor.Of(plant.Scale);
    private readonly Weights fixedWeights = new(community.Members.Select(plant.ShareOf));
    private readonly Energy[] shares = new Energy[community.Members.Count];
    private bool isProducing;

    public string Id => plant.Id;

    /// <summary>What a member pays for each kWh of its share.</summary>
    public Tariff Costs { get; } = plant.Costs;

    /// <summary>Each member's share of the latest interval. It is empty when the plant made nothing.</summary>
    public ReadOnlySpan<Energy> Shares => isProducing ? shares : [];

    /// <summary>The latest interval's output if nobody present holds a share of it, and otherwise zero.</summary>
    public Energy Unshared { get; private set; }

    /// <summary>
    /// Adds each member's share of an interval's output, as it was read, to what that member generated.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ShareOutput(Energy read, int interval, Positions positions)
    {
        var output = read * scale;
        isProducing = output.IsPositive;
        Unshared = Energy.Zero;
        if (!isProducing)
            return;

        var away = positions.Away;
        var generated = positions.Generated;
        var weights = WeightsIn(interval);
        var totalWeight = weights.TotalPresent(away);
        if (totalWeight == 0)
            Unshared = output;

        var split = new EnergySplit(output, totalWeight);
        for (var member = 0; member < generated.Length; member++)
        {
            var share = split.Take(away[member] ? 0 : weights[member]);
            shares[member] = share;
            generated[member] += share;
        }
    }

    /// <summary>Adds each member's share of what the grid operator says that the plant sold.</summary>
    public void ShareSales(Energy sold, Positions positions)
    {
        var weights = WeightsIn(positions.Interval);
        var split = new EnergySplit(sold * scale, weights.TotalPresent(positions.Away));
        for (var member = 0; member < positions.Count; member++)
            positions.Allocated.Sell[member] += split.Take(positions.Away[member] ? 0 : weights[member]);
    }

    private Weights WeightsIn(int interval) => plant.WeightsAt?[interval] ?? fixedWeights;
}
