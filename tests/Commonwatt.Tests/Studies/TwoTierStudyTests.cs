namespace Commonwatt.Tests;

/// <summary>The two-tier paper's study, which sets our figures beside the printed ones.</summary>
public class TwoTierStudyTests
{
    [Fact]
    public void Each_figure_for_merit_order_is_the_printed_one()
    {
        const int PrintedColumn = 2;
        const int OurColumn = 3;
        using var scratch = new Scratch();

        Scratch.Command("study", "two-tier", "--out", scratch.Out).Succeeds();

        // Only the rows with a printed figure have a comma in their label, which makes five cells of their four.
        var lines = scratch.Result("merit-order.csv").Split('\n');
        var rows = lines.Select(line => line.Split(',')).Where(cells => cells.Length == 5).ToList();
        Assert.Equal(11, rows.Count);
        Assert.All(rows, cells => Assert.Equal(cells[PrintedColumn], cells[OurColumn]));
    }
}
