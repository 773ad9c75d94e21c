namespace Commonwatt.Ledger;

/// <summary>A ledger or a proof that was found sound.</summary>
/// <param name="Origin">Whose it is.</param>
/// <param name="Head">Its last line.</param>
/// <param name="Intervals">The number of intervals that it covers.</param>
/// <param name="Anchors">The published heads, with all of which it agrees.</param>
internal sealed record Verified(Origin Origin, Head Head, long Intervals, IReadOnlyList<Anchor> Anchors);
