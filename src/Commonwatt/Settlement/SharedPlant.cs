using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>Splits a plant's output among the members, interval by interval.</summary>
internal sealed class SharedPlant(Plant plant, Community community)
{
    private readonly int column = community.Generation.ColumnsOf([plant.Id])[0];
    private readonly Factor scale = Factor.Of(plant.Scale);
    private readonly Weights usual = new(community.Members.Select(plant.ShareOf));
    private readonly Energy[] shares = new Energy[community.Members.Count];
    private bool producing;

    public Price Cost { get; } = Price.Of(plant.CostPerKwh);

    /// <summary>Each member's share of the latest interval. It is empty when the plant made nothing.</summary>
    public ReadOnlySpan<Energy> Shares => shares.AsSpan(0, producing ? shares.Length : 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddShares(int interval, Span<Energy> generated, ReadOnlySpan<bool> away)
    {
        var output = community.Generation[interval][column] * scale;
        producing = output.IsPositive;
        if (!producing)
            return;
        var weights = plant.WeightsAt?[interval] ?? usual;
        var split = new EnergySplit(output, Math.Max(1, weights.TotalPresent(away)));
        for (var member = 0; member < generated.Length; member++)
            generated[member] += shares[member] = split.Take(away[member] ? 0 : weights[member]);
    }
}
