using System.Numerics;

namespace Commonwatt;

/// <summary>
/// The most that a group can gain in one interval by trading among itself, kept up as members come and go. Its surplus
/// ends with whoever values it most, sellers included, so the gain is the value of the dearest kWh up to that amount,
/// less their value to the sellers. A Fenwick tree over the members in order of price finds it in logarithmic time.
/// </summary>
internal sealed class GroupGain(int members)
{
    private readonly int[] rank = new int[members],
        order = [.. Enumerable.Range(0, members)];
    private readonly double[] kwh = new double[members],
        price = new double[members],
        keys = new double[members];
    private readonly double[] kwhTree = new double[members + 1],
        valueTree = new double[members + 1];
    private double surplus,
        cost;

    /// <summary>Takes an interval's positions, and says whether any group could trade in it.</summary>
    public bool Start(Positions positions)
    {
        var (anyNeed, anySurplus) = (false, false);
        for (var member = 0; member < members; member++)
        {
            kwh[member] = (double)positions.Net[member].Micro / Energy.PerKwh;
            price[member] =
                (double)(kwh[member] > 0 ? positions.Bid(member) : positions.SellPrice[member]).Nano / Price.PerOne;
            (anyNeed, anySurplus, keys[member], order[member]) = (
                anyNeed || kwh[member] > 0,
                anySurplus || kwh[member] < 0,
                -price[member],
                member
            );
        }

        if (!anyNeed || !anySurplus)
            return false;
        Array.Sort(keys, order);
        for (var i = 0; i < members; i++)
            rank[order[i]] = i + 1;
        return true;
    }

    public void Empty()
    {
        Array.Clear(kwhTree);
        Array.Clear(valueTree);
        surplus = cost = 0;
    }

    /// <summary>Adds a member, or with -1 removes it, and returns the group's gain.</summary>
    public double Add(int member, int sign = 1)
    {
        var amount = sign * Math.Abs(kwh[member]);
        for (var node = rank[member]; node <= members; node += node & -node)
            (kwhTree[node], valueTree[node]) = (kwhTree[node] + amount, valueTree[node] + amount * price[member]);
        if (kwh[member] < 0)
            (surplus, cost) = (surplus + amount, cost + amount * price[member]);

        var (at, left, value) = (0, surplus, 0d);
        for (var step = 1 << BitOperations.Log2((uint)members); step > 0; step /= 2)
        {
            if (at + step <= members && kwhTree[at + step] <= left)
                (at, left, value) = (at + step, left - kwhTree[at + step], value + valueTree[at + step]);
        }

        return value + left * price[order[Math.Min(at, members - 1)]] - cost;
    }
}
