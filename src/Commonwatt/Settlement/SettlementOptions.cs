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

    /// <summary>Sees each billed interval once it is cleared. Both arguments are reused for the next.</summary>
    internal Action<Positions, Trades>? Observer { get; init; }

    /// <summary>Runs and bills only these intervals, in place of any days.</summary>
    internal Period? Window { get; init; }

    /// <summary>What the run starts from. It is left as the run ends.</summary>
    internal CarriedState? State { get; init; }

    /// <summary>Where the record of each interval is kept, if not in memory.</summary>
    internal Spill? Spill { get; init; }

    internal Period Billed(Timeline timeline) =>
        (Window ?? timeline.Days(From, To)) is { Count: > 0 } billed
            ? billed
            : throw new InputException(
                From > To
                    ? $"The first day to bill, {Timeline.Iso(From.Value)}, is after the last, {Timeline.Iso(To.Value)}. Swap them."
                    : $"There are no readings on the days to bill. Choose days from {Timeline.Iso(timeline.FirstDay)} to {Timeline.Iso(timeline.LastDay)}."
            );
}
