namespace Commonwatt;

/// <summary>
/// How the grid operator has shared out the energy. Its columns are named as those of the readings are. Its amounts
/// are this community's alone, so no participation factor applies to them.
/// </summary>
/// <param name="Bought">What each meter bought locally.</param>
/// <param name="Sold">What each meter sold locally.</param>
internal sealed record OperatorAllocation(Readings Bought, Readings Sold)
{
    /// <summary>Where a column has readings of which the operator's files say nothing.</summary>
    public IReadOnlyList<Gap> Missing { get; init; } = [];
}
