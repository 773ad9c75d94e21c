namespace Commonwatt.Files;

/// <summary>Writes a community as a case folder: a sample whose settings explain themselves, or the tables of a real one.</summary>
internal static class CaseWriter
{
    public static void Write(Community community, OutputFolder folder, CancellationToken cancellation)
    {
        using (var settings = folder.CreateText(CaseReader.SettingsName))
            settings.Write(SettingsText(community));
        WriteMembers(community.Members, folder);
        WriteReadings(community.Consumption, community.Timeline, folder, "consumption", cancellation);
        WriteReadings(community.Generation, community.Timeline, folder, "generation", cancellation);
    }

    /// <summary>Writes readings to the last place, with gaps left empty, and any orders.</summary>
    public static void WriteExact(Community community, Func<string, IReadOnlyList<string>, TableWriter> create)
    {
        var (timeline, gaps) = (community.Timeline, community.Gaps.ToLookup(gap => gap.Member));
        foreach (
            var (name, readings) in ((string, Readings)[])
                [("consumption", community.Consumption), ("generation", community.Generation)]
        )
        {
            using var table = create(name, ["start", .. readings.Ids]);
            var missing = readings
                .Ids.Select(id =>
                    gaps[id].SelectMany(gap => Enumerable.Range(gap.Period.First, gap.Period.Count)).ToHashSet()
                )
                .ToList();
            for (var interval = 0; interval < timeline.Count; interval++)
            {
                table.Time(timeline.StartOf(interval));
                for (var column = 0; column < missing.Count; column++)
                {
                    table.Number(
                        missing[column].Contains(interval) && !readings[interval][column].IsPositive
                            ? null
                            : readings[interval][column].Kwh
                    );
                }

                table.EndRow();
            }
        }

        using var orders = create("orders", ["start", "side", "member", "kwh", "price"]);
        foreach (var (interval, book) in community.Orders.OrderBy(book => book.Key))
        {
            // An order of nothing records an empty book.
            foreach (
                var order in book.DefaultIfEmpty(new PlacedOrder(Side.Buy, community.Members[0].Id, default, default))
            )
            {
                orders
                    .Time(timeline.StartOf(interval))
                    .Text(Keyword.Of(order.Side))
                    .Text(order.Member)
                    .Number(order.Energy.Kwh)
                    .Number(order.Price.PerKwh)
                    .EndRow();
            }
        }
    }

    private static void WriteMembers(IEnumerable<Member> members, OutputFolder folder)
    {
        using var table = folder.CreateTable(
            "members",
            ["id", "name", "share", "buy_factor", "battery_kwh", "battery_kw", "battery_efficiency"]
        );
        foreach (var member in members)
        {
            table
                .Text(member.Id)
                .Text(member.Name)
                .Number(member.Share)
                .Number(member.BuyFactor)
                .Number(member.Battery?.CapacityKwh)
                .Number(member.Battery?.PowerKw)
                .Number(member.Battery?.Efficiency)
                .EndRow();
        }
    }

    private static void WriteReadings(
        Readings readings,
        Timeline timeline,
        OutputFolder folder,
        string name,
        CancellationToken cancellation
    )
    {
        using var table = folder.CreateTable(name, ["start", .. readings.Ids]);
        for (var interval = 0; interval < timeline.Count; interval++)
        {
            cancellation.ThrowIfCancellationRequested();
            table.Time(timeline.StartOf(interval));
            foreach (var energy in readings[interval])
                table.Kwh(energy);
            table.EndRow();
        }
    }

    private static string SettingsText(Community community) =>
        $"""
            # A made-up community. Settle it with "commonwatt run" and the name of this folder.
            #
            #   members.csv      a row per member: its weight in the shared roof, its own prices, its battery
            #   consumption.csv  the kWh that each member used in each interval
            #   generation.csv   the kWh that members' own panels and the shared roof made
            #
            # Try a setting without editing this file: --set market.design=bill-sharing

            name = "{community.Name}"
            time_zone = "{community.Timeline.TimeZone}"   # sets the local days, and reads times that have no offset
            currency = "{community.Currency}"

            # What members pay the grid, and get from it, per kWh: a number, or the name of a column of prices.csv.
            # members.csv can give a member its own prices, or a factor on these.
            [grid]
            buy_price = {community.BuyPrice[0]}
            sell_price = {community.SellPrice[0]}

            # A shared plant is a column of generation.csv. Each member gets its share over the sum of all shares.
            [[plants]]
            id = "{community.Plants[0].Id}"
            cost = 0.0    # what a member pays for each kWh of its share, used or sold
            scale = 1.0   # multiplies the output: try 2.0 for a roof twice the size

            # The design decides who trades with whom, and at what price.
            #   no-trade       each member deals with the grid alone
            #   price-based    one local price, halfway between the last buyer's and the last seller's grid price
            #   surplus-based  each kWh bought and each kWh sold gains the same
            #   bill-sharing   local energy is free, and those in need split what is left of the grid bill
            [market]
            design = "price-based"
            local_fee = 0.0   # the grid's charge per local kWh, paid by the buyer

            """;
}
