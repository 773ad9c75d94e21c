namespace Commonwatt;

/// <summary>What to bill, and how to follow the work.</summary>
public sealed record SettlementOptions
{
    /// <summary>The first local day to bill. Batteries still run from the start of the readings.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last local day to bill.</summary>
    public DateOnly? To { get; init; }

    /// <summary>Is told the share of the work done, from 0 to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Stops the work.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>The intervals of the days to bill.</summary>
    /// <exception cref="InputException">There are none.</exception>
    internal Period BilledPeriod(Timeline timeline)
    {
        var billed = timeline.Days(From, To);
        if (billed.Count > 0)
            return billed;

        if (From > To)
        {
            throw new InputException(
                $"The first day to bill, {IsoText.Of(From.Value)}, is after the last, {IsoText.Of(To.Value)}. "
                    + "Swap them."
            );
        }

        throw new InputException(
            "There are no readings on the days to bill. "
                + $"Choose days from {IsoText.Of(timeline.FirstDay)} to {IsoText.Of(timeline.LastDay)}."
        );
    }
}
