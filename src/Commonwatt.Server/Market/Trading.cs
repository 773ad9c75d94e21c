namespace Commonwatt.Server;

/// <summary>The key, which may also come as the header Idempotency-Key, makes it safe to send an order again.</summary>
internal sealed record NewOrder(DateTimeOffset Start, string Side, decimal Kwh, decimal Price, string? Key = null);

internal sealed record OrderView(
    string Key,
    DateTimeOffset Start,
    string Side,
    decimal Kwh,
    decimal Price,
    string Nonce,
    Receipt Receipt
);

/// <summary>What a member's standing orders bid and ask. Null is its grid price.</summary>
internal sealed record Standing(decimal? Bid = null, decimal? Ask = null);

/// <summary>What a member does in the market.</summary>
internal sealed class Trading(Store store, IGrainFactory grains)
{
    public async Task<OrderView> Place(string siteId, string member, NewOrder order)
    {
        var (side, key) = (Keyword.Parse<Side>(order.Side), order.Key ?? Secrets.New());
        if (
            side is null
            || order.Kwh is < 0.000001m or > Limits.Kwh
            || Math.Abs(order.Price) > Limits.Price
            || key.Length is 0 or > 100
            || !key.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_')
        )
        {
            throw new InputException(
                $"An order has the side buy or sell, above 0 and up to {Limits.Kwh} kWh, a price within {Limits.Price} of zero, and a key of up to 100 letters, digits, - and _."
            );
        }

        var request = new OrderRequest(
            member,
            key,
            order.Start.ToUnixTimeSeconds(),
            side == Side.Buy,
            Energy.FromKwh(order.Kwh).Micro,
            Price.Of(order.Price).Nano
        );
        var answer = await grains.GetGrain<IMarketGrain>(siteId).Place(request);
        return View(
            new StoredOrder(
                0,
                siteId,
                request.Start,
                member,
                key,
                request.Buys,
                request.Energy,
                request.Price,
                answer.Nonce ?? throw new InputException(answer.Refusal!)
            )
        );
    }

    public OrderView View(StoredOrder order) =>
        new(
            order.Key,
            DateTimeOffset.FromUnixTimeSeconds(order.Start),
            Keyword.Of(order.Placed().Side),
            new Energy(order.Energy).Kwh,
            new Price(order.Price).PerKwh,
            order.Nonce,
            Receipt.Issue(store.Key, Clearing.LedgerOf(store.Key, order.SiteId), order.Start, order.Placed())
        );

    public Task SetStanding(string siteId, string member, Standing standing)
    {
        var (bid, ask) =
            Math.Abs(standing.Bid ?? 0) <= Limits.Price && Math.Abs(standing.Ask ?? 0) <= Limits.Price
                ? (Price.Of(standing.Bid)?.Nano, Price.Of(standing.Ask)?.Nano)
                : throw new InputException($"A price must be within {Limits.Price} of zero.");
        return store.Write(db =>
            db.Seats.Where(seat => seat.SiteId == siteId && seat.MemberId == member)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(seat => seat.StandingBid, bid).SetProperty(seat => seat.StandingAsk, ask)
                )
        );
    }

    /// <summary>The ledger as it stands, or one member's proof of it.</summary>
    public Task<Stream> Ledger(string siteId, string? member) =>
        store.Read<Stream>(async db =>
        {
            var site = await db.Sites.AsNoTracking().SingleAsync(site => site.Id == siteId);
            var (ledger, file) = (
                Clearing.LedgerOf(store.Key, siteId),
                site.Blocks > 0
                    ? TempFolder.File()
                    : throw new InputException("The ledger is empty until an interval is settled.")
            );
            var lines = db
                .Blocks.Where(block => block.SiteId == siteId && block.Number < site.Blocks)
                .OrderBy(block => block.Number)
                .Select(block => block.Line)
                .AsEnumerable()
                .Append(new HashChain(store.Key, ledger, site.Blocks, site.LastHash).HeadLine());
            if (member is not null)
                Proof.Write(lines, _ => store.Key.Pseudonym(ledger, member), file);
            foreach (var line in member is null ? lines : [])
                file.WriteLine(line);
            file.Position = 0;
            return file;
        });
}
