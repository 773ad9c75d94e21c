using Microsoft.AspNetCore.Mvc;

namespace Commonwatt.Server;

internal sealed record GateView(DateTimeOffset Start, decimal Kwh, decimal? Price);

internal sealed record IntervalView(
    DateTimeOffset Start,
    decimal ConsumedKwh,
    decimal GeneratedKwh,
    decimal BoughtKwh,
    decimal SoldKwh,
    decimal Paid,
    decimal Received,
    decimal Saved
);

internal static class MarketApi
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapPost("live", async (Caller caller, Management management) =>
                new { NextGate = await management.GoLive(caller) }
            )
            .For(Audience.Operator, "Start the live market");
        routes.MapGet("gates", Gates).For(Audience.Member, "What the primary market traded, latest first");
        routes
            .MapGet("ledger", async (string community, Trading trading) =>
                Results.File(await trading.Ledger(community, null), "application/jsonl", "ledger.jsonl")
            )
            .For(Audience.Operator, "The ledger");

        var own = routes.MapGroup("members/{member}");
        own.MapPut("standing", (string community, string member, Trading trading, Standing standing) =>
                trading.SetStanding(community, member, standing)
            )
            .For(Audience.MemberAlone, "Set its standing bid and ask");
        own.MapPost("orders", Place).For(Audience.MemberAlone, "Place an order, and get its receipt");
        own.MapGet("orders", Orders).For(Audience.MemberAlone, "Its orders, latest first");
        own.MapGet("orders/{key}", Order).For(Audience.MemberAlone, "An order with its receipt");
        own.MapGet("intervals", Intervals).For(Audience.Member, "Its energy, trades and savings, latest first");
        own.MapGet("proof", async (string community, string member, Trading trading) =>
                Results.File(await trading.Ledger(community, member), "application/jsonl", "proof.jsonl")
            )
            .For(Audience.Member, "Its entries in the ledger, with proofs");
    }

    private static Task<Paged<GateView>> Gates(string community, Db db, [AsParameters] Paging paging) =>
        paging.Of(
            db.Gates.Where(gate => gate.SiteId == community).OrderByDescending(gate => gate.Start),
            gate => new GateView(Api.Time(gate.Start), gate.Energy / 1e6m, gate.Price / 1e9m)
        );

    private static Task<OrderView> Place(
        string community,
        string member,
        NewOrder order,
        Trading trading,
        [FromHeader(Name = "Idempotency-Key")] string? key
    ) => trading.Place(community, member, order with { Key = order.Key ?? key });

    private static Task<Paged<OrderView>> Orders(
        string community,
        string member,
        Db db,
        Trading trading,
        [AsParameters] Paging paging
    ) =>
        paging.Of(
            db.Orders.Where(order => order.SiteId == community && order.MemberId == member)
                .OrderByDescending(order => order.Id),
            trading.View
        );

    private static async Task<OrderView> Order(string community, string member, string key, Db db, Trading trading) =>
        trading.View(
            await db.Orders.SingleOrDefaultAsync(order =>
                order.SiteId == community && order.MemberId == member && order.Key == key
            ) ?? throw new KeyNotFoundException()
        );

    private static Task<Paged<IntervalView>> Intervals(
        string community,
        string member,
        Db db,
        [AsParameters] Paging paging
    ) =>
        paging.Of(
            db.Outcomes.Where(outcome => outcome.SiteId == community && outcome.MemberId == member)
                .OrderByDescending(outcome => outcome.Start),
            o => new IntervalView(
                Api.Time(o.Start),
                o.Consumed / 1e6m,
                o.Generated / 1e6m,
                o.Bought / 1e6m,
                o.Sold / 1e6m,
                o.Paid / 1e6m,
                o.Received / 1e6m,
                o.Saved / 1e6m
            )
        );
}
