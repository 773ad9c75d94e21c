using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Commonwatt;

/// <summary>
/// Runs independent jobs side by side, on as many threads as the caller allows. Neither results nor errors depend on
/// which job finishes first.
/// </summary>
internal static class Work
{
    private static readonly AsyncLocal<int?> ThreadLimit = new();

    /// <summary>The most threads that work started from here may use. By default, one for each processor.</summary>
    public static int Threads
    {
        get => ThreadLimit.Value ?? Environment.ProcessorCount;
        set => ThreadLimit.Value = value;
    }

    /// <summary>Does all the jobs. If some fail, it throws what the first of them in the list threw.</summary>
    public static void Do(params Action[] jobs) => ForEachIndex(jobs.Length, index => jobs[index]());

    /// <summary>
    /// Does a job for each item, and gives the results in the items' order. It fails as <see cref="Do"/> does.
    /// </summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> job)
    {
        var results = new TResult[items.Count];
        ForEachIndex(items.Count, index => results[index] = job(items[index]));
        return results;
    }

    /// <summary>Splits many small items into consecutive ranges, and does a job for each range.</summary>
    /// <param name="count">The number of items.</param>
    /// <param name="usefulThreads">The most threads that so much work is worth.</param>
    /// <param name="job">Takes a range's first item, and the one after its last.</param>
    public static void Split(int count, int usefulThreads, Action<int, int> job)
    {
        var threads = Math.Min(Threads, usefulThreads);
        if (threads < 2)
        {
            job(0, count);
            return;
        }

        var options = new ParallelOptions { MaxDegreeOfParallelism = threads };
        Parallel.ForEach(Partitioner.Create(0, count), options, range => job(range.Item1, range.Item2));
    }

    private static void ForEachIndex(int count, Action<int> job)
    {
        var threads = Threads;
        var failures = new Exception?[count];

        Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads }, RunJob);

        // The calling thread runs jobs too, and so had its limit lowered.
        Threads = threads;
        if (Array.Find(failures, failure => failure is not null) is { } firstFailure)
            ExceptionDispatchInfo.Throw(firstFailure);

        void RunJob(int index, ParallelLoopState loop)
        {
            try
            {
                // Work that a job starts in turn gets only that job's share of the threads.
                Threads = Math.Max(1, threads / count);
                job(index);
            }
            catch (Exception exception)
            {
                // Breaking still runs every earlier job, so the first failure in the list is always found.
                failures[index] = exception;
                loop.Break();
            }
        }
    }
}
