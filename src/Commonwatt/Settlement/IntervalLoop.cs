namespace Commonwatt;

/// <summary>The one pipeline: readings, positions, trades, accounts, bills.</summary>
internal sealed class IntervalLoop(Community community, Design design, SettlementOptions options, Period billed)
{
    private const int IntervalsPerReport = 256,
        ReadingsPerThread = 200_000;
    private readonly IntervalRecords<IntervalTotals> totals = new(options.Spill);
    private int blocksTaken;

    public static Settlement Run(Community community, Design design, SettlementOptions options) =>
        new IntervalLoop(community, design, options, options.Billed(community.Timeline)).Run();

    private Settlement Run()
    {
        var (market, metering) = (design.Open(community), new Metering(community));
        var support =
            community.Support.Scheme == SupportScheme.Tariff && options.Window is null
                ? new MonthlySupport(community, metering, billed)
                : null;
        market.Log?.KeepOn(options.Spill);
        if (options.State is { } opening)
        {
            foreach (var battery in metering.Batteries)
                battery.RestoreFrom(opening.Charges);
            market.Restore(opening);
        }

        // Sums are exact, so how the time is shared out changes no result.
        var threads =
            market.IsMemoryless && support is null && options is { Observer: null, State: null }
                ? (int)Math.Clamp((long)billed.Count * community.Members.Count / ReadingsPerThread, 1, Work.Threads)
                : 1;
        var accounts =
            threads == 1
                ? Post(market, metering, support, options.Progress)
                : Work.Map([.. Enumerable.Range(0, threads)], thread =>
                        Post(
                            design.Open(community),
                            new Metering(community),
                            null,
                            thread == 0 ? options.Progress : null
                        )
                    )
                    .Aggregate((some, more) => [.. some.Zip(more, (a, b) => a + b)]);

        if (options.State is { } closing)
        {
            foreach (var battery in metering.Batteries)
                battery.SaveTo(closing.Charges);
            market.Save(closing);
        }

        options.Progress?.Report(1);
        return new Settlement(
            community,
            design,
            billed,
            Bill.From(community, accounts, support?.Totals),
            totals,
            [.. community.Warnings, .. RangeWarnings(), .. market.Warnings, .. support?.Warnings ?? []]
        )
        {
            Auction = market.Log,
            Support = support?.Months,
        };
    }

    /// <summary>The accounts of the blocks that this thread gets to first. Whatever has a memory runs through the intervals before them too.</summary>
    private Account[] Post(Market market, Metering metering, MonthlySupport? support, IProgress<double>? progress)
    {
        var (books, trades, clearsAll) = (
            new MemberAccounts(metering),
            new Trades(),
            !market.IsMemoryless || support is not null
        );
        var (posted, interval) = (new IntervalTotals[totals.PerBlock], options.Window?.First ?? 0);
        while (NextBlock() is (var block, { Count: > 0 } period))
        {
            for (
                interval = clearsAll || metering.Batteries.Length > 0 ? interval : period.First;
                interval < period.End;
                interval++
            )
            {
                if (interval % IntervalsPerReport == 0)
                {
                    options.CancellationToken.ThrowIfCancellationRequested();
                    progress?.Report(
                        clearsAll
                            ? (double)interval / billed.End
                            : Math.Max(0, interval - billed.First) / (double)billed.Count
                    );
                }

                if (metering.PricesChangeAt(interval))
                {
                    books.PriceGridEnergy();
                    support?.Books.PriceGridEnergy();
                }

                metering.MoveTo(interval);
                if (interval < period.First && !clearsAll)
                    continue;
                metering.Positions.PricesChanged |= interval == period.First;
                trades.Reset();
                market.Clear(metering.Positions, trades);
                support?.Post(interval, trades);
                if (interval >= period.First)
                {
                    posted[interval - period.First] = books.Post(trades);
                    market.Record(metering.Positions, trades);
                    options.Observer?.Invoke(metering.Positions, trades);
                }
            }

            totals.PutBlock(block, posted, period.Count);
        }

        return books.Close();
    }

    private (int Block, Period Period) NextBlock()
    {
        var block = Interlocked.Increment(ref blocksTaken) - 1;
        var first = billed.First + block * totals.PerBlock;
        return (block, new Period(first, first + totals.PerBlock).Within(billed));
    }

    private IEnumerable<string> RangeWarnings()
    {
        var timeline = community.Timeline;
        if (options.From < timeline.FirstDay || options.To > timeline.LastDay)
            yield return $"The readings run from {Timeline.Iso(timeline.FirstDay)} to {Timeline.Iso(timeline.LastDay)}, so days outside that are not billed.";
    }
}
