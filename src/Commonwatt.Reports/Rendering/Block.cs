namespace Commonwatt.Reports;

/// <summary>A part of a report. <see cref="BlockView"/> has the markup of each kind.</summary>
public abstract record Block;

/// <summary>The heading of the blocks that follow it.</summary>
public sealed record Heading(string Text) : Block;

/// <summary>Plain prose, with a paragraph for each text.</summary>
public sealed record Paragraphs(params IReadOnlyList<string> Texts) : Block;

/// <summary>A list of warnings that the reader can fold away. An empty one is not shown.</summary>
public sealed record Warnings(IReadOnlyList<string> Texts) : Block;
