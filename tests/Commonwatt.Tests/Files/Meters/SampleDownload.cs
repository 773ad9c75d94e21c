namespace Commonwatt.Tests;

/// <summary>A made-up download, and what a reader should find in it.</summary>
/// <param name="Bytes">The file.</param>
/// <param name="FirstStartUtc">When its first interval starts, to the minute.</param>
/// <param name="Intervals">How many intervals it has.</param>
/// <param name="ImportKwh">All that was drawn from the grid, or null if the file does not say.</param>
/// <param name="ExportKwh">All that was fed in, or null if the file does not say.</param>
internal sealed record SampleDownload(
    byte[] Bytes,
    string FirstStartUtc,
    int Intervals,
    decimal? ImportKwh = null,
    decimal? ExportKwh = null
);
