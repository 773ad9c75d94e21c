namespace Commonwatt;

/// <summary>
/// Hands out an amount of money pro rata, one weight at a time, so that the parts add up to the whole. The first
/// takers get what does not divide evenly: at most a billionth of the currency for each kWh of weight.
/// </summary>
internal struct MoneySplit
{
    private readonly Int128 perWeight;
    private long remainder;

    /// <param name="amount">What to hand out, of either sign.</param>
    /// <param name="totalWeight">The sum of the weights that will be taken. It is above zero.</param>
    public MoneySplit(Money amount, long totalWeight)
    {
        perWeight = amount.Femto / totalWeight;
        remainder = (long)(amount.Femto % totalWeight);
    }

    /// <summary>The part of the next taker.</summary>
    public Money Take(long weight)
    {
        // The remainder is less than the total weight, so one more unit for each unit of weight uses it up.
        var extra = Math.Clamp(remainder, -weight, weight);
        remainder -= extra;

        return new Money(perWeight * weight + extra);
    }
}
