namespace Commonwatt.Server;

internal static class MemberPages
{
    private const int RowsShown = 10;

    public static string Path(string siteId, string member) =>
        $"/communities/{siteId}/members/{Uri.EscapeDataString(member)}";

    public static void Map(RouteGroupBuilder pages)
    {
        var routes = pages.MapGroup("communities/{community}/members/{member}");
        routes.MapGet("", Home).WithMetadata(Audience.Member);
        routes
            .MapForm("standing", async posted =>
            {
                await posted
                    .Get<Trading>()
                    .SetStanding(
                        posted["community"],
                        posted["member"],
                        new Standing(posted.Optional("bid"), posted.Optional("ask"))
                    );
                return "Saved. It holds from the next gate.";
            })
            .WithMetadata(Audience.MemberAlone);
        routes
            .MapForm("orders", async posted =>
            {
                await posted
                    .Get<Trading>()
                    .Place(
                        posted["community"],
                        posted["member"],
                        new NewOrder(
                            DateTimeOffset.FromUnixTimeSeconds((long)Math.Clamp(posted.Number("start"), 0, 7e9m)),
                            posted["side"],
                            posted.Number("kwh"),
                            posted.Number("price"),
                            posted["key"]
                        )
                    );
                return "Your order is sealed until its gate closes. Keep its receipt.";
            })
            .WithMetadata(Audience.MemberAlone);
        routes
            .MapForm("guests", async posted =>
            {
                var guest = await posted.Get<Management>().AddGuest(posted.Caller, posted["member"], posted["name"]);
                return $"Send your guest this link, which works once: {posted.Link(await posted.Get<Accounts>().Invite(posted.Caller, posted["community"], guest))}";
            })
            .WithMetadata(Audience.Member);
        routes
            .MapForm("tokens", async posted =>
                AccountPages.Shown(
                    await posted.Get<Accounts>().NewToken(posted.Caller, posted["member"], forMeter: false)
                )
            )
            .WithMetadata(Audience.Member);
    }

    private static async Task<IResult> Home(string community, string member, HttpContext context, Caller caller, Db db)
    {
        var (site, seat) = (
            await db.Site(community),
            await db.Seats.SingleAsync(seat => seat.SiteId == community && seat.MemberId == member)
        );
        var (page, isOwn, month) = (
            Path(community, member),
            seat.UserId == caller.UserId,
            site.MonthOf((site.NextBlock ?? 1) - 1)
        );
        var (api, from, currency) = (
            Api.Root + page["/communities".Length..],
            site.StartOf(month),
            StoredSettings.Word(site.Settings, "currency")?.ToUpperInvariant() ?? Community.DefaultCurrency
        );
        var outcomes = await db
            .Outcomes.AsNoTracking()
            .Where(o => o.SiteId == community && o.MemberId == member && o.Start >= from)
            .OrderBy(o => o.Start)
            .ToListAsync();
        var orders = await db
            .Orders.Where(order => isOwn && order.SiteId == community && order.MemberId == member)
            .OrderByDescending(order => order.Start)
            .Take(RowsShown)
            .ToListAsync();
        var takesOrders =
            isOwn
            && site.NextGate is { } next
            && StoredSettings
                .Word(await StoredSettings.In(db, site, site.MonthOf(next)), DesignList.Key)
                ?.ToLowerInvariant()
                is "merit-order"
                    or "first-come";

        Reports.Block?[] lists =
        [
            Statements(await MonthClose.Statements(db, community, member), api, currency),
            Trades(site, outcomes),
            orders.Count == 0 ? null : Orders(site, orders, api),
        ];
        Reports.Block?[] blocks =
        [
            new Live("figures", Totals(outcomes, currency)),
            outcomes.Count == 0 ? null : Days(site, outcomes),
            takesOrders ? OrderForm(site, page) : null,
            takesOrders ? StandingForm(seat, page) : null,
            new Live("lists", [.. lists.OfType<Reports.Block>()]),
            takesOrders
                ? new Form(
                    "Invite a guest",
                    "Once the operator has admitted it, your guest buys what you have left over.",
                    $"{page}/guests",
                    "Invite guest",
                    new Field("name", "Guest's name")
                )
                : null,
            new Links([
                .. site.Blocks == 0 ? (Cell[])[] : [new Cell("Download your proof", $"{api}/proof")],
                new Cell("Make an API token", $"{page}/tokens", Posts: true),
            ]),
        ];
        return Pages.Show(
            context,
            seat.Row().GetValueOrDefault("name", member),
            site.Name + (outcomes.Count == 0 ? ". Nothing has been settled yet." : $", {Words.Month(month)}"),
            [.. blocks.OfType<Reports.Block>()],
            200,
            site.OperatorId == caller.UserId ? [new Cell("Members", $"/communities/{community}/members")] : []
        );
    }

    private static Figures Totals(List<Outcome> outcomes, string currency)
    {
        decimal Sum(Func<Outcome, long> millionths) => outcomes.Sum(millionths) / 1e6m;
        return new Figures(
            new("Saved by trading", Words.Money(Sum(o => o.Saved), currency)),
            new("Used", Words.Kwh(Sum(o => o.Consumed)), $"and generated {Words.Kwh(Sum(o => o.Generated))}"),
            new("From neighbours", Words.Kwh(Sum(o => o.Bought)), $"for {Words.Money(Sum(o => o.Paid), currency)}"),
            new("To neighbours", Words.Kwh(Sum(o => o.Sold)), $"for {Words.Money(Sum(o => o.Received), currency)}")
        );
    }

    private static Chart Days(Site site, List<Outcome> outcomes)
    {
        var days = outcomes.GroupBy(outcome => site.DayOf(outcome.Start)).ToList();
        Plot Daily(string name, Func<Outcome, long> energy, Colour colour) =>
            new(name, Mark.StackedBars, days.Select(day => day.Sum(energy) / 1e6m), colour);
        return new Chart(
            "Your energy each day",
            "kWh",
            days.Select(day => $"{day.Key.Day}"),
            Daily("Your own", o => Math.Max(0, o.Consumed - Math.Max(o.Net, o.Bought)), Colour.Orange),
            Daily("From neighbours", o => o.Bought, Colour.Green),
            Daily("From the grid", o => Math.Max(0, o.Net - o.Bought), Colour.Grey),
            Daily("To neighbours", o => -o.Sold, Colour.Blue)
        );
    }

    /// <summary>On a demo's fast clock, the next gates close before anyone has filled in the form.</summary>
    private static Form OrderForm(Site site, string page)
    {
        var starts = Enumerable
            .Range(0, 2 * 1440 / Math.Max(15, site.Minutes))
            .Select(i => site.NextGate!.Value + i * site.Step)
            .ToList();
        return new Form(
            "Place an order",
            "It takes the place of your standing order in that interval, and cannot be withdrawn.",
            $"{page}/orders",
            "Place order",
            new("key", "", "hidden", Secrets.New()),
            new(
                "start",
                "Interval",
                Value: $"{starts[site.ClockSpeed > 1 ? 12 : 0]}",
                Choices: starts.ConvertAll(start => ($"{start}", Pages.Time(site, start)))
            ),
            new("side", "Side", Choices: [("buy", "Buy"), ("sell", "Sell")]),
            new("kwh", "kWh", "number"),
            new("price", "Price per kWh", "number")
        );
    }

    private static Form StandingForm(Seat seat, string page) =>
        new(
            "Standing bid and ask",
            "At each gate these order what you needed or had to spare a day before. Empty is your grid price.",
            $"{page}/standing",
            "Save prices",
            new(
                "bid",
                "Pay at most",
                "number",
                FormattableString.Invariant($"{seat.StandingBid / 1e9m}"),
                Required: false
            ),
            new(
                "ask",
                "Sell for at least",
                "number",
                FormattableString.Invariant($"{seat.StandingAsk / 1e9m}"),
                Required: false
            )
        );

    private static Listing Statements(List<StatementView> statements, string api, string currency) =>
        new(
            "Statements",
            "None until a month is closed.",
            ["Statement", $"You pay, {currency}", ""],
            statements.ConvertAll(s =>
                (Cell[])
                    [
                        new Cell(
                            Words.Month(MonthClose.Parse(s.Month))
                                + (s.Revision > 0 ? $", correction {s.Revision}" : ""),
                            $"{api}/statements/{s.Month}/{s.Revision}"
                        ),
                        Words.Number(s.Due, 2),
                        s.Provisional ? "provisional" : "",
                    ]
            )
        );

    private static Listing Trades(Site site, List<Outcome> outcomes) =>
        new(
            "Latest trades",
            "None this month.",
            ["Interval", "Bought kWh", "Sold kWh", "Price", "Saved"],
            [
                .. outcomes
                    .Where(o => o.Bought + o.Sold > 0)
                    .TakeLast(RowsShown)
                    .Reverse()
                    .Select(o =>
                        (Cell[])
                            [
                                Pages.Time(site, o.Start),
                                Words.Number(o.Bought / 1e6m, 3),
                                Words.Number(o.Sold / 1e6m, 3),
                                Words.Number((decimal)(o.Paid + o.Received) / (o.Bought + o.Sold), 4),
                                Words.Number(o.Saved / 1e6m, 3),
                            ]
                    ),
            ]
        );

    private static Listing Orders(Site site, List<StoredOrder> orders, string api) =>
        new(
            "Latest orders",
            "",
            ["Interval", "Order", "State", ""],
            orders.ConvertAll(order =>
                (Cell[])
                    [
                        Pages.Time(site, order.Start),
                        $"{(order.Buys ? "Buy" : "Sell")} {Words.Number(order.Energy / 1e6m, 3)} kWh at {new Price(order.Price)}",
                        order.Start >= site.NextGate ? "sealed"
                        : order.Start < site.NextBlock ? "settled"
                        : "cleared",
                        new Cell("Receipt", $"{api}/orders/{Uri.EscapeDataString(order.Key)}"),
                    ]
            )
        );
}
