using System.Numerics;

namespace Commonwatt;

/// <summary>
/// The most that a group can gain in one interval by trading among itself, kept up as members come and go.
/// </summary>
/// <remarks>
/// <para>
/// Each member values its kWh at its grid price: a buyer those that it needs, and a seller those that it has. At best,
/// the group's surplus ends with whoever values it most, which may be a seller. So the gain is the value of the dearest
/// kWh in the group, up to the amount of its surplus, less the value of that surplus to the sellers.
/// </para>
/// <para>
/// The kWh and their values are summed in Fenwick trees over the positions, dearest first. Node n of such a tree holds
/// the sum of the ranks up to n, as many of them as n's lowest set bit says. That makes both changing a member and
/// summing the dearest kWh take logarithmic time.
/// </para>
/// <para>
/// The trees hold positions. With netting each member has one, at its own index. Without, its surplus is a second one,
/// which follows all the needs.
/// </para>
/// </remarks>
internal sealed class GroupGain
{
    private readonly int members;
    private readonly int count;

    // The interval's positions. A surplus has negative kWh.
    private readonly double[] kwh;
    private readonly double[] prices;

    // The positions, dearest first, and each one's place in that order, counted from 1 as the trees do.
    private readonly int[] byPrice;
    private readonly int[] ranks;
    private readonly double[] sortKeys;

    // The group as it stands.
    private readonly double[] kwhTree;
    private readonly double[] valueTree;
    private double surplusKwh;
    private double surplusValue;

    public GroupGain(Community community)
    {
        members = community.Members.Count;
        count = community.Netting ? members : 2 * members;

        kwh = new double[count];
        prices = new double[count];
        byPrice = new int[count];
        ranks = new int[count];
        sortKeys = new double[count];
        kwhTree = new double[count + 1];
        valueTree = new double[count + 1];
    }

    /// <summary>Takes an interval's positions, and says whether any group could trade in it.</summary>
    public bool TryStart(Positions positions)
    {
        if (!Columns.Any(positions.Need) || !Columns.Any(positions.Surplus))
            return false;

        for (var position = 0; position < count; position++)
        {
            var member = position % members;
            var isNeed = positions.AreNetted ? positions.Need[member].IsPositive : position < members;

            kwh[position] = (isNeed ? positions.Need[member] : -positions.Surplus[member]).ToDouble();
            prices[position] = positions.GridLimit(isNeed ? Side.Buy : Side.Sell, member).ToDouble();
        }

        RankByPrice();
        return true;
    }

    /// <summary>Starts a group with nobody in it.</summary>
    public void Empty()
    {
        Array.Clear(kwhTree);
        Array.Clear(valueTree);
        surplusKwh = 0;
        surplusValue = 0;
    }

    /// <summary>Adds a member to the group, and returns the group's gain.</summary>
    public double Add(int member)
    {
        for (var position = member; position < count; position += members)
            Change(position, Math.Abs(kwh[position]));

        return Gain();
    }

    /// <summary>Takes a member out of the group, and returns the group's gain.</summary>
    public double Remove(int member)
    {
        for (var position = member; position < count; position += members)
            Change(position, -Math.Abs(kwh[position]));

        return Gain();
    }

    private void RankByPrice()
    {
        for (var position = 0; position < count; position++)
        {
            byPrice[position] = position;
            sortKeys[position] = -prices[position];
        }

        Array.Sort(sortKeys, byPrice);
        for (var place = 0; place < count; place++)
            ranks[byPrice[place]] = place + 1;
    }

    private void Change(int position, double addedKwh)
    {
        var addedValue = addedKwh * prices[position];

        // Adding the lowest set bit leads to the next node whose sum includes this rank.
        for (var node = ranks[position]; node <= count; node += node & -node)
        {
            kwhTree[node] += addedKwh;
            valueTree[node] += addedValue;
        }

        if (kwh[position] < 0)
        {
            surplusKwh += addedKwh;
            surplusValue += addedValue;
        }
    }

    private double Gain()
    {
        // Go down the tree in halving steps, to find how many of the dearest positions the surplus serves in full.
        var served = 0;
        var kwhLeft = surplusKwh;
        var value = 0.0;
        for (var step = 1 << BitOperations.Log2((uint)count); step > 0; step /= 2)
        {
            var node = served + step;
            if (node <= count && kwhTree[node] <= kwhLeft)
            {
                served = node;
                kwhLeft -= kwhTree[node];
                value += valueTree[node];
            }
        }

        var partlyServed = byPrice[Math.Min(served, count - 1)];
        return value + kwhLeft * prices[partlyServed] - surplusValue;
    }
}
