namespace Commonwatt;

/// <summary>Rounds several amounts so that they still add up.</summary>
internal static class Rounding
{
    /// <summary>Rounds each amount to a number of units, so that they add up to their rounded total.</summary>
    /// <remarks>
    /// This is the method of largest remainders. All amounts are first rounded down, which leaves the total short by at
    /// most one unit for each. Those units go to the amounts that lost most, and to the earlier one in a tie. As the
    /// sum depends on the total alone, two lists with the same total still balance after rounding.
    /// </remarks>
    public static Int128[] Together(Int128[] amounts, long unit)
    {
        var units = new Int128[amounts.Length];
        var remainders = new long[amounts.Length];
        var total = Int128.Zero;
        var handedOut = Int128.Zero;
        for (var i = 0; i < amounts.Length; i++)
        {
            remainders[i] = RemainderAboveFloor(amounts[i], unit);
            units[i] = (amounts[i] - remainders[i]) / unit;
            total += amounts[i];
            handedOut += units[i];
        }

        var roundedTotal = (total + Int128.CopySign(unit / 2, total)) / unit;
        var shortfall = (int)(roundedTotal - handedOut);
        var byRemainder = Enumerable.Range(0, amounts.Length).OrderByDescending(i => remainders[i]);
        foreach (var i in byRemainder.Take(shortfall))
            units[i]++;

        return units;
    }

    /// <summary>Unlike <c>%</c>, it is never negative.</summary>
    private static long RemainderAboveFloor(Int128 amount, long unit) => (long)((amount % unit + unit) % unit);
}
