using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>Splits a plant's output among the members who are present, interval by interval.</summary>
internal sealed class SharedPlant(Plant plant, Community community)
{
    private readonly int column = community.Generation.ColumnsOf([plant.Id])[0];
    private readonly Factor scale = Factor.Of(plant.Scale);
    private readonly Weights fixedWeights = new(community.Members.Select(plant.ShareOf));
    private readonly Energy[] shares = new Energy[community.Members.Count];
    private bool isProducing;

    /// <summary>What a member pays for each kWh of its share.</summary>
    public Price Cost { get; } = Price.Of(plant.CostPerKwh);

    /// <summary>Each member's share of the latest interval. It is empty when the plant made nothing.</summary>
    public ReadOnlySpan<Energy> Shares => isProducing ? shares : [];

    /// <summary>Adds each member's share of an interval's output to what that member generated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddShares(int interval, Span<Energy> generated, ReadOnlySpan<bool> away)
    {
        var output = community.Generation[interval][column] * scale;
        isProducing = output.IsPositive;
        if (!isProducing)
            return;

        var weights = plant.WeightsAt?[interval] ?? fixedWeights;
        var split = new EnergySplit(output, weights.TotalPresent(away));

        for (var member = 0; member < generated.Length; member++)
        {
            var share = split.Take(away[member] ? 0 : weights[member]);
            shares[member] = share;
            generated[member] += share;
        }
    }
}
