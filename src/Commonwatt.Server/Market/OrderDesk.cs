namespace Commonwatt.Server;

[GenerateSerializer, Immutable]
public sealed record OrderRequest(string Member, string Key, long Start, bool Buys, long Energy, long Price);

/// <summary>The stored order's nonce, or why it was refused.</summary>
[GenerateSerializer, Immutable]
public sealed record OrderAnswer(string? Nonce, string? Refusal = null);

/// <summary>Takes sealed orders.</summary>
internal static class OrderDesk
{
    private const int DaysAhead = 7;

    public static Task Insert(Db db, IEnumerable<StoredOrder> orders) =>
        db.Insert(
            "Orders",
            "SiteId Start MemberId Key Buys Energy Price Nonce",
            orders.Select(o => (object?[])[o.SiteId, o.Start, o.MemberId, o.Key, o.Buys, o.Energy, o.Price, o.Nonce])
        );

    /// <summary>Stores a batch under the community's lock, so that each order is either in its book or refused.</summary>
    public static async Task<OrderAnswer[]> Take(
        Db db,
        Site site,
        IReadOnlyList<OrderRequest> requests,
        DayRules rules,
        long now
    )
    {
        string[] keys = [.. requests.Select(request => request.Key)],
            members = [.. requests.Select(request => request.Member).Distinct()];
        var known = await db
            .Orders.AsNoTracking()
            .Where(order =>
                order.SiteId == site.Id
                && EF.Parameter(members).Contains(order.MemberId)
                && EF.Parameter(keys).Contains(order.Key)
            )
            .ToDictionaryAsync(order => (order.MemberId, order.Key));
        var (answers, fresh) = (new OrderAnswer[requests.Count], new List<StoredOrder>());
        foreach (var (i, request) in requests.Index())
        {
            var order = new StoredOrder(
                0,
                site.Id,
                request.Start,
                request.Member,
                request.Key,
                request.Buys,
                request.Energy,
                request.Price,
                Secrets.New()
            );
            if (known.TryGetValue((request.Member, request.Key), out var earlier))
            {
                answers[i] =
                    earlier == order with { Id = earlier.Id, Nonce = earlier.Nonce }
                        ? new(earlier.Nonce)
                        : new(null, "That key was used for another order. Give each order its own.");
            }
            else if (await Refusal(db, site, request, rules, now) is { } refusal)
            {
                answers[i] = new(null, refusal);
            }
            else
            {
                fresh.Add(known[(request.Member, request.Key)] = order);
                answers[i] = new(order.Nonce);
            }
        }

        await Insert(db, fresh);
        return answers;
    }

    public static bool MayOrder(Member member, bool buys, DateOnly day) =>
        (member.Access == Access.Primary || (member.Access == Access.Seller && !buys))
        && !(member.Joins > day)
        && !(member.Leaves < day);

    private static async Task<string?> Refusal(Db db, Site site, OrderRequest request, DayRules rules, long now)
    {
        if (site.NextGate is not { } next)
            return "The market is not live.";
        if (
            request.Start < Math.Max(next, now + 1)
            || request.Start > now + DaysAhead * Stamp.SecondsPerDay
            || !site.IsIntervalStart(request.Start)
        )
        {
            return $"That gate is closed, or the time is no start of an interval within {DaysAhead} days. The next is {IsoText.Of(site.Local(next))}.";
        }

        try
        {
            var (loaded, index) = await rules.For(db, site, request.Start);
            return loaded.Design is not TwoTier
                    ? $"The design {loaded.Design.Name} needs only readings, and takes no orders."
                : !index.TryGetValue(request.Member, out var member)
                || !MayOrder(loaded.Community.Members[member], request.Buys, site.DayOf(request.Start))
                    ? "This member may not place that order on that day."
                : null;
        }
        catch (InputException)
        {
            return "The operator has not yet given the prices for that day.";
        }
    }
}
