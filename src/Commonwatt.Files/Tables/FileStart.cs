namespace Commonwatt.Files;

/// <summary>Shows how a file of no known kind begins, so that a user can tell which file it is.</summary>
internal static class FileStart
{
    private const int RowsShown = 3;
    private const int CellsShown = 20;

    /// <summary>A sentence that quotes the first rows that hold anything.</summary>
    public static string Describe(InputFile file)
    {
        var rows = new List<string>();

        // The search for a header shows each row in turn, and ends once a row is accepted.
        using var table = Table.Find(file, CollectUntilEnough, ExtraCells.Allowed);
        if (rows.Count == 0)
            return "It has no rows.";

        var quoted = rows.Distinct().Select(row => UserText.Quote(row));
        return $"It starts with the rows {string.Join(", ", quoted)}.";

        bool CollectUntilEnough(string[] cells)
        {
            if (cells.Any(cell => cell != ""))
                rows.Add(string.Join(" | ", cells.Take(CellsShown)));

            return rows.Count == RowsShown;
        }
    }
}
