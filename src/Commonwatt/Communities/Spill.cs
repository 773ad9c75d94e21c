namespace Commonwatt;

/// <summary>
/// Offers a chunk of cells for keeping outside memory. The library has no files, so whoever has some supplies this.
/// </summary>
/// <returns>The way to get the cells back, or null if they are to stay in memory.</returns>
internal delegate SpilledChunk? Spill(ReadOnlySpan<long> cells);

/// <summary>A chunk of cells that is kept outside memory.</summary>
/// <param name="Min">Its lowest value, by which a search can pass it by without fetching it.</param>
/// <param name="Max">Its highest value.</param>
/// <param name="Fetch">Copies its cells into a span of their size.</param>
internal sealed record SpilledChunk(long Min, long Max, Action<Span<long>> Fetch);
