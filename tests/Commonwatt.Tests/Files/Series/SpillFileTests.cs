namespace Commonwatt.Tests;

/// <summary>Rows that leave memory for a temporary file must behave as if they had stayed.</summary>
public class SpillFileTests
{
    private const int Rows = 1000;
    private const int RowWithMissingValue = 300;
    private const int RowBeyond32Bits = 600;

    public static TheoryData<int> Widths => [1, 37, 1001];

    [Theory]
    [MemberData(nameof(Widths))]
    public void A_missing_value_is_found_among_spilled_rows(int width)
    {
        var rows = Spilled(DrawRows(width));

        var found = Enumerable
            .Range(0, Rows)
            .Where(row => !rows.ReadIfAnyWithin(row, Series.Missing, Series.Missing).IsEmpty);

        Assert.Equal([RowWithMissingValue], found);
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Spilled_rows_come_back_to_every_thread_with_any_changes(int width)
    {
        var expected = DrawRows(width);
        var rows = Spilled(expected);

        for (var row = 0; row < Rows / 2; row++)
        {
            expected[row][0] = row;
            rows[row][0] = row;
            rows.DoneWith(row);
        }

        var readBack = Enumerable.Range(0, Rows).Select(row => rows.Read(row).ToArray());
        Parallel.For(0, 4, _ => Assert.Equal(expected, readBack));
    }

    /// <summary>The 1000 hours fill three chunks of 256 records. An auction also keeps a list of volumes.</summary>
    [Theory]
    [InlineData("price-based", 3)]
    [InlineData("merit-order", 6)]
    public void Spilled_results_come_back_for_each_interval(string design, int chunks)
    {
        // In hour h, the seller has h Wh to spare, and the buyer needs twice that.
        var spareKwh = Enumerable.Range(1, 1000).Select(hour => hour / 1000m).ToArray();
        var buyer = (Plain("a"), Array.ConvertAll(spareKwh, kwh => 2 * kwh));
        var seller = (Plain("s"), Array.ConvertAll(spareKwh, kwh => -kwh));
        var spill = new CountingSpill();

        var run = new SettlementRun(CommunityOf(buyer, seller), DesignOf(design), new SettlementOptions(), spill.Spill);
        var settlement = run.Settle();

        Assert.Equal(chunks, spill.Chunks);
        Assert.Equal(spareKwh.Select(kwh => 2 * kwh), settlement.Intervals.Select(totals => totals.Consumed.Kwh));
        Assert.Equal(spareKwh, settlement.Intervals.Select(totals => totals.Traded.Kwh));
        Assert.Equal(spareKwh, settlement.Intervals.Select(totals => totals.BoughtGrid.Kwh));

        var firstTierKwh = settlement.Auction?.Volumes.Select(tiers => tiers[0].Kwh);
        Assert.Equal(design == "merit-order" ? spareKwh : null, firstTierKwh);
    }

    /// <summary>Small numbers, but for two that keep their chunks from being stored in 32 bits.</summary>
    private static List<long[]> DrawRows(int width)
    {
        var random = new Random(3);
        var rows = new List<long[]>();
        for (var row = 0; row < Rows; row++)
        {
            var cells = new long[width];
            for (var column = 0; column < width - 1; column++)
                cells[column] = DrawSmall(random);

            cells[^1] = row switch
            {
                RowWithMissingValue => Series.Missing,
                RowBeyond32Bits => int.MaxValue + 1L,
                _ => DrawSmall(random),
            };
            rows.Add(cells);
        }

        return rows;
    }

    private static long DrawSmall(Random random) => random.Next(-5, 1_000_000);

    private static IntervalRows Spilled(List<long[]> rows)
    {
        var spilled = new IntervalRows(rows[0].Length, new SpillFile(keptBytes: 0).Spill);
        foreach (var row in rows)
            row.CopyTo(spilled.Add());

        return spilled;
    }

    /// <summary>Spills every chunk, and counts those that have left memory.</summary>
    private sealed class CountingSpill
    {
        private readonly SpillFile file = new(keptBytes: 0);

        public int Chunks { get; private set; }

        public SpilledChunk Spill(ReadOnlySpan<long> cells)
        {
            var chunk = file.Spill(cells);
            if (chunk is not null)
                Chunks++;

            return chunk;
        }
    }
}
