namespace Commonwatt;

internal static class Rounding
{
    /// <summary>
    /// Rounds each amount to a number of units so that they add up to their rounded total. The largest remainders
    /// go up, and the earlier amount wins a tie. Two lists with the same total thus still balance.
    /// </summary>
    public static Int128[] Together(Int128[] amounts, long unit)
    {
        var units = new Int128[amounts.Length];
        var remainders = new long[amounts.Length];
        Int128 total = 0,
            handedOut = 0;
        for (var i = 0; i < amounts.Length; i++)
        {
            remainders[i] = (long)((amounts[i] % unit + unit) % unit);
            units[i] = (amounts[i] - remainders[i]) / unit;
            total += amounts[i];
            handedOut += units[i];
        }

        var roundedTotal = (total + Int128.CopySign(unit / 2, total)) / unit;
        foreach (
            var i in Enumerable
                .Range(0, amounts.Length)
                .OrderByDescending(i => remainders[i])
                .Take((int)(roundedTotal - handedOut))
        )
        {
            units[i]++;
        }

        return units;
    }
}
