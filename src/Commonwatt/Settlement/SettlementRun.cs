namespace Commonwatt;

/// <summary>
/// Settles the days that the options choose: it clears their intervals, posts them to the members' accounts, and makes
/// the bills. Each run is settled once.
/// </summary>
internal sealed class SettlementRun
{
    // With fewer readings than this, a thread would take longer to set up than it saves.
    private const int ReadingsPerThread = 200_000;

    private readonly Schedule schedule;
    private readonly Design design;
    private readonly SettlementOptions options;
    private readonly Period billed;
    private readonly IntervalLoop loop;
    private readonly MonthlySupport? support;
    private readonly AuctionLog? log;
    private readonly IntervalRecords<IntervalTotals> totals;
    private int chunksTaken;

    /// <param name="community">Whose bills to make.</param>
    /// <param name="design">The rules of its market.</param>
    /// <param name="options">The days to bill.</param>
    /// <param name="spill">Where the records of the intervals go, if they are not to stay in memory.</param>
    /// <exception cref="InputException">The community's parts do not fit together, or it lacks those days.</exception>
    public SettlementRun(Community community, Design design, SettlementOptions options, Spill? spill = null)
    {
        schedule = new Schedule(community, design);
        this.design = design;
        this.options = options;
        billed = options.BilledPeriod(community.Timeline);

        loop = new IntervalLoop(schedule);
        support = MonthlySupport.For(schedule, billed);
        log = AuctionLog.For(schedule.During(billed).ConvertAll(stretch => stretch.Design), spill);
        totals = new IntervalRecords<IntervalTotals>(spill);
    }

    /// <summary>The first interval on which the bills depend.</summary>
    private int FirstNeeded => loop.HasMemory || support is not null ? 0 : billed.First;

    /// <summary>Settles on as many threads as the design and the size of the community allow.</summary>
    public Settlement Settle()
    {
        var threads = UsefulThreads();
        var tally = threads > 1 ? PostSideBySide(threads) : PostInOrder(watch: null);
        return MakeSettlement(tally);
    }

    /// <summary>Settles in the order of time, and shows each billed interval to the caller.</summary>
    public Settlement Settle(Action<ClearedInterval> watch) => MakeSettlement(PostInOrder(watch));

    private int UsefulThreads()
    {
        if (support is not null || schedule.Stretches.Any(stretch => !stretch.Design.IsMemoryless))
            return 1;

        var readings = (long)billed.Count * schedule.Community.Members.Count;
        return (int)Math.Clamp(readings / ReadingsPerThread, 1, Work.Threads);
    }

    private Tally PostInOrder(Action<ClearedInterval>? watch)
    {
        CatchUpToBilledDays();

        var tally = new Tally(schedule);
        foreach (var chunk in billed.Chunks(totals.PerChunk))
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            ReportProgress(chunk.First);

            foreach (var interval in loop.Clear(chunk))
            {
                totals.Add(tally.Post(interval));
                support?.Post(interval);
                if (log is not null)
                    loop.RecordIn(log);

                watch?.Invoke(interval);
            }
        }

        return tally;
    }

    /// <summary>Charges, the pool's floor and unpaid support all date from the start of the readings.</summary>
    private void CatchUpToBilledDays()
    {
        foreach (var chunk in new Period(FirstNeeded, billed.First).Chunks(totals.PerChunk))
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            ReportProgress(chunk.First);

            if (support is null)
            {
                loop.PassOver(chunk, options.CancellationToken);
                continue;
            }

            foreach (var interval in loop.Clear(chunk))
                support.Post(interval);
        }
    }

    private Tally PostSideBySide(int threads)
    {
        Period[] chunks = [.. billed.Chunks(totals.PerChunk)];
        int[] threadNumbers = [.. Enumerable.Range(0, threads)];

        var tallies = Work.Map(threadNumbers, thread => PostFreeChunks(chunks, reportsProgress: thread == 0));
        return tallies.Aggregate((sum, tally) => sum.Add(tally));
    }

    /// <summary>One thread's work: it takes the next chunk that no other has taken, until none is left.</summary>
    private Tally PostFreeChunks(Period[] chunks, bool reportsProgress)
    {
        var ownLoop = new IntervalLoop(schedule);
        var tally = new Tally(schedule);
        var chunkTotals = new IntervalTotals[totals.PerChunk];
        var reached = 0;

        for (var number = TakeChunk(); number < chunks.Length; number = TakeChunk())
        {
            var chunk = chunks[number];
            options.CancellationToken.ThrowIfCancellationRequested();
            if (reportsProgress)
                ReportProgress(chunk.First);

            ownLoop.PassOver(new Period(reached, chunk.First), options.CancellationToken);
            foreach (var interval in ownLoop.Clear(chunk))
                chunkTotals[interval.Index - chunk.First] = tally.Post(interval);

            totals.PutChunk(number, chunkTotals, chunk.Count);
            reached = chunk.End;
        }

        return tally;
    }

    private int TakeChunk() => Interlocked.Increment(ref chunksTaken) - 1;

    private void ReportProgress(int interval) =>
        options.Progress?.Report((double)(interval - FirstNeeded) / (billed.End - FirstNeeded));

    private Settlement MakeSettlement(Tally tally)
    {
        options.Progress?.Report(1);

        var accounts = tally.Accounts.Close();
        var lastTerms = schedule.During(billed)[^1].Terms;
        var bills = Bill.From(lastTerms.Members, accounts, support?.Totals);

        var imbalance = Energy.Sum([.. accounts.Select(account => account.SoldLocal - account.BoughtLocal)]);
        var ownWarnings = new RunWarnings(schedule, options, billed).Of(tally, imbalance, log);
        List<string> warnings = [.. schedule.Community.Warnings, .. ownWarnings, .. support?.Warnings() ?? []];

        return new Settlement(schedule, design, billed, bills, totals, warnings)
        {
            IncentiveKept = tally.IncentiveKept.Rounded,
            FromOperator = tally.Operator.Distance,
            Auction = log,
            Support = support?.Months,
        };
    }
}
