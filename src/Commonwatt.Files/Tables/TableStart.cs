namespace Commonwatt.Files;

/// <summary>Where a table starts in its file, as the search for its header leaves it.</summary>
/// <param name="Sheet">An open sheet, whose next row is the first below the header.</param>
/// <param name="Reopen">Opens the same sheet once more, at its top.</param>
/// <param name="ColumnNames">The cells of the header.</param>
/// <param name="RowsAbove">The cells of the rows that come before the header.</param>
internal sealed record TableStart(
    Sheet Sheet,
    Func<Sheet> Reopen,
    string[] ColumnNames,
    IReadOnlyList<string[]> RowsAbove
);
