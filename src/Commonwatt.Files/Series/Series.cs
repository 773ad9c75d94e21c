namespace Commonwatt.Files;

/// <summary>Columns of energy or prices as a file has them, before they are put on the case's timeline.</summary>
/// <param name="Header">Where the columns are named.</param>
/// <param name="Ids">The columns' names.</param>
/// <param name="Slots">In time order, and without overlaps.</param>
/// <param name="Values">Fixed-point numbers or <see cref="Missing"/>, in the rows that the slots name.</param>
internal sealed record Series(Place Header, IReadOnlyList<string> Ids, Slots Slots, IntervalRows Values)
{
    public const long Missing = long.MinValue;

    /// <summary>Whether it is a download, not one of the case's tables.</summary>
    public bool IsDownload { get; init; }

    /// <summary>Whether readings come at any moment, and so set no step.</summary>
    public bool IsIrregular { get; init; }

    /// <summary>Whether a missing value is a zero, as is the export of a meter that has import.</summary>
    public bool MissingIsZero { get; init; }

    /// <summary>Whether each row is an interval of the timeline, or would be if that went on.</summary>
    public bool Fits(Timeline timeline) =>
        Slots.Samples.All(slot =>
            slot.Seconds == timeline.StepSeconds && (slot.Start - timeline.FirstSecond) % timeline.StepSeconds == 0
        );

    /// <summary>Whether row n is interval n, so that the values can be used as they lie.</summary>
    public bool Is(Timeline timeline) =>
        Slots.Count == timeline.Count
        && Values.Count == timeline.Count
        && Slots.Samples.All(slot => slot.Start == timeline.SecondOf(slot.Row) && slot.Seconds == timeline.StepSeconds);
}
