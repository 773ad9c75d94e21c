namespace Commonwatt.Reports;

/// <summary>What a report says. <see cref="Html"/> makes a page of it.</summary>
public sealed record Report(string Title, string Subtitle, IReadOnlyList<Block> Blocks);
