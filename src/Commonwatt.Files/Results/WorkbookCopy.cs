using MiniExcelLibs;

namespace Commonwatt.Files;

/// <summary>Writes a finished table again as a workbook. That has no times with an offset, so they stay text.</summary>
internal static class WorkbookCopy
{
    // These are Excel's limits: a sheet has 2^20 rows, of which the header takes one.
    private const int MaxRows = 1_048_575;
    private const int MaxSheetNameLength = 31;

    public static void Write(FinishedTable table, Stream copy)
    {
        var tableName = Path.GetFileNameWithoutExtension(table.File.Name);
        var sheetName = string.Concat(tableName.Take(MaxSheetNameLength));

        copy.SaveAs(HeaderAndRows(table).Select(ByColumnNumber), printHeader: false, sheetName: sheetName);
    }

    private static IEnumerable<object?[]> HeaderAndRows(FinishedTable table)
    {
        yield return [.. table.Header];

        foreach (var (index, row) in table.ReadRows().Index())
        {
            if (index == MaxRows)
            {
                throw new InputException(
                    table.File.Place,
                    $"the table has more than a workbook's {MaxRows} rows. Use --format parquet."
                );
            }

            yield return row;
        }
    }

    /// <summary>MiniExcel takes a row as a dictionary. Its keys only tell the cells apart, and are not shown.</summary>
    private static Dictionary<string, object?> ByColumnNumber(object?[] row) =>
        row.Index().ToDictionary(cell => $"{cell.Index}", cell => cell.Item);
}
