namespace Commonwatt.Files;

/// <summary>The rows of one series in the order of their file, before it is known how long each lasts.</summary>
/// <param name="Starts">A slot for each row, which so far ends where it starts.</param>
/// <param name="Values">The rows' numbers.</param>
internal sealed record TimedRows(Slots Starts, IntervalRows Values);
