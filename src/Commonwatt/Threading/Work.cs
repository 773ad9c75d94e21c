using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Commonwatt;

/// <summary>Runs independent jobs side by side, on as many threads as the caller allows.</summary>
internal static class Work
{
    private static readonly AsyncLocal<int?> Limit = new();

    /// <summary>The most threads that work started from here may use.</summary>
    public static int Threads
    {
        get => Limit.Value ?? Environment.ProcessorCount;
        set => Limit.Value = value;
    }

    public static void Do(params Action[] jobs) => Map(jobs, job =>
        {
            job();
            return true;
        });

    /// <summary>Does a job on consecutive ranges of so many items, on at most as many threads as it is worth.</summary>
    public static void Split(int count, int worthThreads, Action<int, int> job)
    {
        if (Math.Min(Threads, worthThreads) < 2)
        {
            job(0, count);
        }
        else
        {
            Parallel.ForEach(
                Partitioner.Create(0, count),
                new ParallelOptions { MaxDegreeOfParallelism = Math.Min(Threads, worthThreads) },
                range => job(range.Item1, range.Item2)
            );
        }
    }

    /// <summary>The results in the order of the items. If jobs fail, the first one's exception is thrown, whichever came first in time.</summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> job)
    {
        var (results, failures) = (new TResult[items.Count], new Exception?[items.Count]);
        var threads = Threads;
        Parallel.For(0, items.Count, new ParallelOptions { MaxDegreeOfParallelism = threads }, (i, loop) =>
        {
            try
            {
                Threads = Math.Max(1, threads / items.Count);
                results[i] = job(items[i]);
            }
            catch (Exception exception)
            {
                failures[i] = exception;
                loop.Break();
            }
        });
        Threads = threads;
        if (Array.Find(failures, failure => failure is not null) is { } first)
            ExceptionDispatchInfo.Throw(first);
        return results;
    }
}
