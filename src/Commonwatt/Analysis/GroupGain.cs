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
/// The kWh and their values are summed in Fenwick trees over the members, dearest first. Node n of such a tree holds
/// the sum of the ranks up to n, as many of them as n's lowest set bit says. That makes both changing a member and
/// summing the dearest kWh take logarithmic time.
/// </para>
/// </remarks>
internal sealed class GroupGain(int members)
{
    // The interval's positions, by member. A surplus has negative kWh.
    private readonly double[] kwh = new double[members];
    private readonly double[] prices = new double[members];

    // The members, dearest first, and each one's place in that order, counted from 1 as the trees do.
    private readonly int[] byPrice = new int[members];
    private readonly int[] ranks = new int[members];
    private readonly double[] sortKeys = new double[members];

    // The group as it stands.
    private readonly double[] kwhTree = new double[members + 1];
    private readonly double[] valueTree = new double[members + 1];
    private double surplusKwh;
    private double surplusValue;

    /// <summary>Takes an interval's positions, and says whether any group could trade in it.</summary>
    public bool TryStart(Positions positions)
    {
        var anyNeed = false;
        var anySurplus = false;
        for (var member = 0; member < members; member++)
        {
            kwh[member] = positions.Net[member].ToDouble();
            prices[member] = positions.GridLimit(member).ToDouble();
            anyNeed |= kwh[member] > 0;
            anySurplus |= kwh[member] < 0;
        }

        if (!anyNeed || !anySurplus)
            return false;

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
        Change(member, Math.Abs(kwh[member]));
        return Gain();
    }

    /// <summary>Takes a member out of the group, and returns the group's gain.</summary>
    public double Remove(int member)
    {
        Change(member, -Math.Abs(kwh[member]));
        return Gain();
    }

    private void RankByPrice()
    {
        for (var member = 0; member < members; member++)
        {
            byPrice[member] = member;
            sortKeys[member] = -prices[member];
        }

        Array.Sort(sortKeys, byPrice);
        for (var place = 0; place < members; place++)
            ranks[byPrice[place]] = place + 1;
    }

    private void Change(int member, double addedKwh)
    {
        var addedValue = addedKwh * prices[member];

        // Adding the lowest set bit leads to the next node whose sum includes this rank.
        for (var node = ranks[member]; node <= members; node += node & -node)
        {
            kwhTree[node] += addedKwh;
            valueTree[node] += addedValue;
        }

        if (kwh[member] < 0)
        {
            surplusKwh += addedKwh;
            surplusValue += addedValue;
        }
    }

    private double Gain()
    {
        // Go down the tree in halving steps, to find how many of the dearest members the surplus serves in full.
        var served = 0;
        var kwhLeft = surplusKwh;
        var value = 0.0;
        for (var step = 1 << BitOperations.Log2((uint)members); step > 0; step /= 2)
        {
            var node = served + step;
            if (node <= members && kwhTree[node] <= kwhLeft)
            {
                served = node;
                kwhLeft -= kwhTree[node];
                value += valueTree[node];
            }
        }

        var partlyServed = byPrice[Math.Min(served, members - 1)];
        return value + kwhLeft * prices[partlyServed] - surplusValue;
    }
}
