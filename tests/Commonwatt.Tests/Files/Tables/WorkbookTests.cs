using MiniExcelLibs;

namespace Commonwatt.Tests;

/// <summary>Only one sheet of a workbook is read, which must not drop readings unseen.</summary>
public class WorkbookTests
{
    [Fact]
    public void A_second_sheet_like_the_first_is_pointed_out()
    {
        using var scratch = Scratch.SmallCase().Without("consumption.csv");
        var sheets = new Dictionary<string, object>
        {
            ["June"] = SheetWithOneRow("2025-06-01T12:00"),
            ["July"] = SheetWithOneRow("2025-07-01T12:00"),
        };
        MiniExcel.SaveAs(scratch["consumption.xlsx"], sheets);

        var warnings = scratch.Settle().Warnings;

        Assert.Contains(warnings, warning => warning.Contains("sheet 2 has a like table"));
    }

    private static Dictionary<string, object>[] SheetWithOneRow(string start) =>
        [
            new()
            {
                ["start"] = start,
                ["a"] = 1,
                ["b"] = 2,
            },
        ];
}
