namespace Commonwatt.Files;

/// <summary>
/// Writes a made-up community as a case to start from, with settings that explain themselves. The community must have
/// flat grid prices and one plant.
/// </summary>
internal static class CaseWriter
{
    private static readonly string[] MembersHeader =
    [
        "id",
        "name",
        "share",
        "buy_factor",
        "battery_kwh",
        "battery_kw",
        "battery_efficiency",
    ];

    public static void Write(Community community, OutputFolder folder, CancellationToken cancellation)
    {
        WriteSettings(community, folder);
        WriteTables(community, folder, cancellation);
    }

    /// <summary>Writes only the members and the readings, which any community may have.</summary>
    public static void WriteTables(Community community, OutputFolder folder, CancellationToken cancellation)
    {
        WriteMembers(community.Members, folder);
        WriteReadings("consumption", community.Consumption, community.Timeline, folder, cancellation);
        WriteReadings("generation", community.Generation, community.Timeline, folder, cancellation);
    }

    private static void WriteSettings(Community community, OutputFolder folder)
    {
        using var file = folder.CreateText(SettingsFile.Name);
        file.Write(SettingsText(community));
    }

    private static void WriteMembers(IEnumerable<Member> members, OutputFolder folder)
    {
        using var table = folder.CreateTable("members", MembersHeader);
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
        string name,
        Readings readings,
        Timeline timeline,
        OutputFolder folder,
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

            {StartingSettings.PoolTable}

            """;
}
