namespace Commonwatt;

/// <summary>How far a key's result is from the grid operator's own allocation.</summary>
/// <param name="Allocated">What the operator says that the members bought locally.</param>
/// <param name="Difference">
/// The sum, over all members and intervals, of how much more or less each buys under the key.
/// </param>
internal sealed record DistanceFromOperator(Energy Allocated, Energy Difference);

/// <summary>
/// Holds the grid operator's allocation against a key, so that a community can check its operator, or against the
/// readings where the bills follow it.
/// </summary>
internal sealed class OperatorCheck
{
    // Operators round each amount to a millionth of a kWh, as Commonwatt does, but not always the same way.
    private static readonly Energy Rounding = new(Micro: 10);

    private Energy[] boughtUnderKey = [];

    private Energy allocated;
    private Energy difference;
    private Energy beyondReadings;

    /// <summary>It is null unless a key was in force while the operator allocated something.</summary>
    public DistanceFromOperator? Distance =>
        allocated.IsPositive ? new DistanceFromOperator(allocated, difference) : null;

    /// <summary>Takes an interval under a key, or under the operator's allocation.</summary>
    public void Post(ClearedInterval interval)
    {
        if (interval.Terms.Allocation is null)
            return;

        if (interval.Design.SharedBy == Sharer.Key)
            CompareWithKey(interval.Positions, interval.Trades);
        else
            CompareWithReadings(interval.Positions);
    }

    public void Add(OperatorCheck other)
    {
        allocated += other.allocated;
        difference += other.difference;
        beyondReadings += other.beyondReadings;
    }

    /// <param name="keys">The names of the keys that were in force.</param>
    public IEnumerable<string> Warnings(IEnumerable<string> keys)
    {
        if (Distance is { Difference.IsPositive: true })
        {
            yield return $"Under {string.Join(" and ", keys)}, the key is {difference.Describe()} away from the grid "
                + $"operator's allocation of {allocated.Describe()}, added up over all members and intervals. "
                + "Check the key's settings, or bill what the operator says with the design operator.";
        }

        if (beyondReadings.IsPositive)
        {
            yield return $"The grid operator has allocated {beyondReadings.Describe()} more than the meters' readings "
                + "allow. That is billed as allocated, and made up for with the grid. Check the participation factors.";
        }
    }

    private static Energy BeyondRounding(Energy excess) => excess > Rounding ? excess : Energy.Zero;

    private void CompareWithKey(Positions positions, Trades trades)
    {
        Array.Resize(ref boughtUnderKey, positions.Count);
        Array.Clear(boughtUnderKey);
        foreach (ref readonly var trade in trades.All)
        {
            if (trade.Buyer != Trade.Nobody)
                boughtUnderKey[trade.Buyer] += trade.Energy;
        }

        var byOperator = positions.Allocated.Buy;
        for (var member = 0; member < positions.Count; member++)
        {
            var more = boughtUnderKey[member] - byOperator[member];
            difference += BeyondRounding(more.PositivePart + more.NegativePart);
            allocated += byOperator[member];
        }
    }

    private void CompareWithReadings(Positions positions)
    {
        var (bought, sold) = positions.Allocated;
        for (var member = 0; member < positions.Count; member++)
        {
            beyondReadings += BeyondRounding(bought[member] - positions.Consumed[member]);
            beyondReadings += BeyondRounding(sold[member] - positions.Generated[member]);
        }
    }
}
