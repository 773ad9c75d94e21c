using Microsoft.Extensions.Logging;
using Orleans.Concurrency;

namespace Commonwatt.Server;

public interface IMarketGrain : IGrainWithStringKey
{
    /// <summary>Has it look at once for work, and keeps it alive if its market is live.</summary>
    [OneWay]
    Task Wake();

    Task<OrderAnswer> Place(OrderRequest order);

    /// <summary>Why the market is waiting for the operator, if it is.</summary>
    Task<string?> Obstacle();
}

/// <summary>
/// One community's market. It holds no state that matters: it gathers orders into batches, and knows when to look at the
/// database again. Were two of it ever alive, the database's locks and keys would still let each thing happen once.
/// </summary>
[Reentrant]
internal sealed partial class MarketGrain(Store store, TimeProvider clock, ILogger<MarketGrain> log)
    : Grain,
        IMarketGrain,
        IRemindable
{
    /// <summary>How soon a market comes back on another node, once the cluster has given up the lost one.</summary>
    public static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(10);

    // Every change wakes the market. This only bounds the harm of a lost message, or of a clock that was set.
    private static readonly TimeSpan LongestSleep = TimeSpan.FromMinutes(5);
    private const int BatchSize = 500;
    private readonly DayRules rules = new();
    private readonly Queue<(OrderRequest Order, TaskCompletionSource<OrderAnswer> Answer)> waiting = [];
    private IGrainTimer timer = null!;
    private bool taking,
        working,
        woken,
        reminded;
    private string? obstacle;

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        timer = this.RegisterGrainTimer(
            Work,
            new GrainTimerCreationOptions(TimeSpan.Zero, LongestSleep) { Interleave = true }
        );
        return Task.CompletedTask;
    }

    public Task Wake()
    {
        woken = true;
        if (!working)
            timer.Change(TimeSpan.Zero, LongestSleep);
        return Task.CompletedTask;
    }

    public Task ReceiveReminder(string reminderName, TickStatus status) => Task.CompletedTask;

    public Task<string?> Obstacle() => Task.FromResult(obstacle);

    public Task<OrderAnswer> Place(OrderRequest order)
    {
        var answer = new TaskCompletionSource<OrderAnswer>();
        waiting.Enqueue((order, answer));
        if (!taking)
            _ = TakeOrders();
        return answer.Task;
    }

    /// <summary>Orders that come while one batch is written share the next one's commit.</summary>
    private async Task TakeOrders()
    {
        for (taking = true; waiting.Count > 0; )
        {
            var batch = Enumerable.Range(0, Math.Min(BatchSize, waiting.Count)).Select(_ => waiting.Dequeue()).ToList();
            try
            {
                var answers = await Change(
                    (db, site) =>
                        OrderDesk.Take(
                            db,
                            site,
                            batch.ConvertAll(request => request.Order),
                            rules,
                            (long)site.Now(clock)
                        )
                );
                Metrics.Orders.Add(answers.Count(answer => answer.Nonce is not null));
                foreach (var (request, answer) in batch.Zip(answers))
                    request.Answer.SetResult(answer);
            }
            catch (Exception exception)
            {
                Failed(exception, this.GetPrimaryKeyString());
                batch.ForEach(request =>
                    request.Answer.TrySetException(
                        new TimeoutException("The order could not be stored. Send it again with the same key.")
                    )
                );
            }
        }

        taking = false;
    }

    /// <summary>Does all that is due, however long ago, and sleeps until the next gate.</summary>
    private async Task Work(CancellationToken cancellation)
    {
        var (clearing, id, sleep) = (new Clearing(store.Key, rules), this.GetPrimaryKeyString(), LongestSleep);
        (working, woken) = (true, false);
        try
        {
            if (
                await store.Read(db => db.Sites.AsNoTracking().SingleAsync(site => site.Id == id, cancellation))
                is not { NextGate: not null } live
            )
            {
                return;
            }

            reminded =
                reminded
                || await this.RegisterOrUpdateReminder("heartbeat", Heartbeat, Heartbeat, cancellation) is not null;

            // A gate that is due goes before a backlog of settlement, but has a commit of its own, so that neither holds the other up.
            for (var busy = true; busy && !cancellation.IsCancellationRequested; )
            {
                busy = await Change((db, site) => clearing.CloseGate(db, live = site, clock));
                busy |= await Change(
                    async (db, site) =>
                    {
                        await Demo.Feed(db, site, (long)site.Now(clock));
                        return await clearing.Settle(db, site, (long)site.Now(clock));
                    }
                );
            }

            (obstacle, sleep) = (
                null,
                TimeSpan.FromSeconds(
                    Math.Clamp(
                        (live.NextGate!.Value - live.Now(clock)) / live.ClockSpeed + 0.002,
                        0,
                        LongestSleep.TotalSeconds
                    )
                )
            );
        }
        catch (InputException exception)
        {
            obstacle = exception.Message;
        }
        catch (Exception exception) when (!cancellation.IsCancellationRequested)
        {
            Failed(exception, id);
            sleep = TimeSpan.FromSeconds(2);
        }
        finally
        {
            working = false;
            timer.Change(woken ? TimeSpan.Zero : sleep, LongestSleep);
        }
    }

    // SQLite's calls block, so they run off the grain's own scheduler.
    private Task<T> Change<T>(Func<Db, Site, Task<T>> change) =>
        Task.Run(() => store.Change(this.GetPrimaryKeyString(), change));

    [LoggerMessage(LogLevel.Error, "The market of {Community} failed, and will try again.")]
    private partial void Failed(Exception exception, string community);
}
