namespace Commonwatt;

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
    public decimal Savings => CostNoTrade - Cost;
}

/// <summary>A run for each combination of the keys' values, with the last key changing fastest.</summary>
internal sealed record SweepResult(
    string Name,
    string Currency,
    string[] Keys,
    SweepRun[] Runs,
    IReadOnlyList<string> Warnings
);
