namespace Commonwatt;

/// <summary>A community settled under every combination of some settings' values.</summary>
/// <param name="Name">The community's.</param>
/// <param name="Currency">The community's.</param>
/// <param name="Keys">The settings that vary.</param>
/// <param name="Runs">One for each combination, with the last key changing fastest.</param>
/// <param name="Warnings">Those of all the runs.</param>
internal sealed record SweepResult(
    string Name,
    string Currency,
    string[] Keys,
    SweepRun[] Runs,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>Whether every value of the key at an index is a number.</summary>
    public bool HasOnlyNumbers(int key) => Runs.All(run => Settings.ParseNumber(run.Values[key]) is not null);
}

/// <summary>
/// The totals of one settlement in a sweep, as <see cref="Settlement"/> names them. <c>Values</c> has the value of each
/// of the sweep's keys.
/// </summary>
internal sealed record SweepRun(
    string[] Values,
    string Design,
    decimal GeneratedKwh,
    decimal TradedKwh,
    decimal CostNoTrade,
    decimal Cost,
    int MembersWorseOff
)
{
    /// <summary>What settling gave cause for.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public decimal Savings => CostNoTrade - Cost;
}
