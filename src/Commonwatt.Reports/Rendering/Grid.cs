namespace Commonwatt.Reports;

/// <summary>A table of text. Columns that hold numbers are aligned to the right.</summary>
public sealed record Grid(string Title, IReadOnlyList<string> Header, IReadOnlyList<IReadOnlyList<string>> Rows) : Block
{
    // A longer cell is prose, even if it begins with a digit.
    private const int LongestNumber = 31;
    private const string Signs = "+-−≈<";

    public string Note { get; init; } = "";

    /// <summary>The first column names the rows, so it never counts as numeric.</summary>
    public bool IsNumeric(int column) => column > 0 && Rows.All(row => FitsAmongNumbers(row[column]));

    private static bool FitsAmongNumbers(string cell)
    {
        if (cell is "" or Words.None)
            return true;
        if (cell.Length > LongestNumber)
            return false;

        var unsigned = cell.AsSpan().TrimStart(Signs);
        return !unsigned.IsEmpty && char.IsAsciiDigit(unsigned[0]);
    }
}
