namespace Commonwatt;

/// <summary>
/// Settles the days that the options choose: it clears their intervals, posts them to the members' accounts, and makes
/// the bills. Each run is settled once.
/// </summary>
internal sealed class SettlementRun
{
    // With fewer readings than this, a thread would take longer to set up than it saves.
    private const int ReadingsPerThread = 200_000;

    private readonly Community community;
    private readonly Design design;
    private readonly SettlementOptions options;
    private readonly Period billed;
    private readonly IntervalLoop loop;
    private readonly MonthlySupport? support;
    private readonly IntervalRecords<IntervalTotals> totals;
    private int chunksTaken;

    /// <param name="community">Whose bills to make.</param>
    /// <param name="design">The rules of its market.</param>
    /// <param name="options">The days to bill.</param>
    /// <param name="spill">Where the records of the intervals go, if they are not to stay in memory.</param>
    /// <exception cref="InputException">The community's parts do not fit together, or it lacks those days.</exception>
    public SettlementRun(Community community, Design design, SettlementOptions options, Spill? spill = null)
    {
        CommunityCheck.Run(community);

        this.community = community;
        this.design = design;
        this.options = options;
        billed = options.BilledPeriod(community.Timeline);
        loop = new IntervalLoop(community, design);
        support = community.Support.Scheme == SupportScheme.Tariff ? new MonthlySupport(community, billed) : null;

        totals = new IntervalRecords<IntervalTotals>(spill);
        loop.Market.Log?.KeepOn(spill);
    }

    /// <summary>Settles on as many threads as the design and the size of the community allow.</summary>
    public Settlement Settle()
    {
        var threads = UsefulThreads();
        var accounts = threads > 1 ? PostSideBySide(threads) : PostInOrder(watch: null);
        return MakeSettlement(accounts);
    }

    /// <summary>Settles in the order of time, and shows each billed interval to the caller.</summary>
    public Settlement Settle(Action<ClearedInterval> watch) => MakeSettlement(PostInOrder(watch));

    private int UsefulThreads()
    {
        if (!loop.Market.IsMemoryless || support is not null)
            return 1;

        var readings = (long)billed.Count * community.Members.Count;
        return (int)Math.Clamp(readings / ReadingsPerThread, 1, Work.Threads);
    }

    private Account[] PostInOrder(Action<ClearedInterval>? watch)
    {
        CatchUpToBilledDays();

        var accounts = new MemberAccounts(community);
        foreach (var chunk in billed.Chunks(totals.PerChunk))
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            ReportProgress(chunk.First);

            foreach (var interval in loop.Clear(chunk))
            {
                totals.Add(accounts.Post(interval));
                support?.Post(interval);
                loop.Market.Record(interval.Positions, interval.Trades);
                watch?.Invoke(interval);
            }
        }

        return accounts.Close();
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

    /// <summary>The accounts are exact sums, so how the threads share out the time changes no result.</summary>
    private Account[] PostSideBySide(int threads)
    {
        Period[] chunks = [.. billed.Chunks(totals.PerChunk)];
        int[] threadNumbers = [.. Enumerable.Range(0, threads)];

        var accountsByThread = Work.Map(threadNumbers, thread => PostFreeChunks(chunks, reportsProgress: thread == 0));
        return accountsByThread.Aggregate(Account.Sum);
    }

    /// <summary>One thread's work: it takes the next chunk that no other has taken, until none is left.</summary>
    private Account[] PostFreeChunks(Period[] chunks, bool reportsProgress)
    {
        var ownLoop = new IntervalLoop(community, design);
        var accounts = new MemberAccounts(community);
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
                chunkTotals[interval.Index - chunk.First] = accounts.Post(interval);

            totals.PutChunk(number, chunkTotals, chunk.Count);
            reached = chunk.End;
        }

        return accounts.Close();
    }

    private int TakeChunk() => Interlocked.Increment(ref chunksTaken) - 1;

    /// <summary>The first interval on which the bills depend.</summary>
    private int FirstNeeded => loop.HasMemory || support is not null ? 0 : billed.First;

    private void ReportProgress(int interval) =>
        options.Progress?.Report((double)(interval - FirstNeeded) / (billed.End - FirstNeeded));

    private Settlement MakeSettlement(Account[] accounts)
    {
        options.Progress?.Report(1);

        var bills = Bill.From(community, accounts, support?.Totals);
        return new Settlement(community, design, billed, bills, totals, Warnings())
        {
            Auction = loop.Market.Log,
            Support = support?.Months,
        };
    }

    private List<string> Warnings()
    {
        List<string> warnings = [.. community.Warnings];

        var timeline = community.Timeline;
        if (options.From < timeline.FirstDay || options.To > timeline.LastDay)
        {
            warnings.Add(
                $"The readings run from {IsoText.Of(timeline.FirstDay)} to {IsoText.Of(timeline.LastDay)}, "
                    + "so days outside that are not billed."
            );
        }

        warnings.AddRange(loop.Market.Warnings);
        warnings.AddRange(support?.Warnings() ?? []);
        return warnings;
    }
}
