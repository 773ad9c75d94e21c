using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>
/// Sharing by a key, at one price for all and whatever the members' own grid prices. The key says what each member in
/// need gets, and sellers supply that pro rata to their surplus. Members with a priority are served rank by rank, each
/// rank from what those before it leave.
/// </summary>
internal abstract class KeyMarket(Community community) : Market
{
    private readonly int[][] ranks = RanksOf(community);
    private readonly Energy[] bought = new Energy[community.Members.Count];

    protected Community Community => community;

    /// <summary>The members' indices, grouped by their priority, with the first to be served first.</summary>
    public static int[][] RanksOf(Community community)
    {
        var members = community.Members;
        var byPriority = Enumerable.Range(0, members.Count).GroupBy(member => members[member].Priority ?? int.MaxValue);
        return [.. byPriority.OrderBy(rank => rank.Key).Select(rank => rank.ToArray())];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Clear(Positions positions, Trades trades)
    {
        var need = Energy.Sum(positions.Need);
        var surplus = Energy.Sum(positions.Surplus);
        if (!need.IsPositive || !surplus.IsPositive)
            return;
        if (PriceOf(positions, need, surplus) is not { } price)
            return;

        var left = surplus;
        foreach (var rank in ranks)
            left -= Allot(rank, positions, left, bought);

        var sales = new EnergySplit(surplus - left, surplus.Micro);
        for (var member = 0; member < bought.Length; member++)
        {
            trades.Buy(member, bought[member], price);
            trades.Sell(member, sales.Take(positions.Surplus[member].Micro), price);
        }
    }

    /// <summary>
    /// The interval's price, given the whole need and the whole surplus. Null means that nothing trades.
    /// </summary>
    protected abstract Price? PriceOf(Positions positions, Energy need, Energy surplus);

    /// <summary>
    /// Writes what each member of a rank buys of the energy on offer, and returns the total. By default that is pro
    /// rata to need.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected virtual Energy Allot(int[] rank, Positions positions, Energy onOffer, Energy[] allotted)
    {
        var need = Energy.Zero;
        foreach (var member in rank)
            need += positions.Need[member];

        var total = Energy.Min(need, onOffer);
        var split = new EnergySplit(total, need.Micro);
        foreach (var member in rank)
            allotted[member] = split.Take(positions.Need[member].Micro);

        return total;
    }
}

/// <summary>A key's market at an <see cref="AgreedPrice"/>.</summary>
internal class AgreedPriceMarket(Community community, AgreedPrice price) : KeyMarket(community)
{
    protected sealed override Price? PriceOf(Positions positions, Energy need, Energy surplus) =>
        price.In(positions, Community);
}
