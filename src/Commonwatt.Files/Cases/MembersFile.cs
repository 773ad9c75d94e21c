namespace Commonwatt.Files;

/// <summary>Reads members.csv.</summary>
internal sealed class MembersFile(Table table, PriceColumns prices)
{
    private static readonly string[] Known =
    [
        "id",
        "name",
        "share",
        "buy_price",
        "sell_price",
        "buy_factor",
        "sell_factor",
        "battery_kwh",
        "battery_kw",
        "battery_start",
        "battery_efficiency",
        "access",
        "bid_price",
        "ask_price",
        "invited_by",
        "class",
        "meter",
        "joins",
        "leaves",
        .. LowIncomeColumns.Names,
    ];

    private readonly Dictionary<string, int> columns = Known.ToDictionary(name => name, table.Column);
    private readonly LowIncomeColumns lowIncome = new(table);

    public static Roster Read(InputFile file, IReadOnlyList<Plant> plants, PriceColumns prices)
    {
        using var table = Table.Open(file, "id");
        string[] known = [.. Known, .. plants.Select(ShareColumn)];
        foreach (
            var name in table
                .Header.Where(name => name.StartsWith("share_", StringComparison.OrdinalIgnoreCase))
                .ExceptBy(known.Select(Names.Key), Names.Key)
        )
        {
            file.Findings.Error(
                table.HeaderPlace,
                $"the column {UserText.Quote(name)} names no plant. Correct or remove it.{Spelling.Hint(name, plants.Select(ShareColumn))}"
            );
        }

        table.CheckColumns([
            .. known,
            .. table.Header.Where(name => name.StartsWith("share_", StringComparison.OrdinalIgnoreCase)),
        ]);

        var (reader, members, ids) = (
            new MembersFile(table, prices),
            new List<Member>(),
            new IdColumn(table, "member", Limits.Members)
        );
        var owners = new List<Owner>();
        var shares = plants
            .Select(plant => (Column: table.Column(ShareColumn(plant)), ByMember: new Dictionary<string, decimal>()))
            .ToList();
        while (table.NextRow())
        {
            if (ids.Read() is not { } id)
                continue;
            members.Add(reader.ReadMember(id));
            owners.Add(new Owner(id, table.Text(reader.columns["meter"]), table.Place));
            foreach (var (column, byMember) in shares)
            {
                if (table.Number(column, 0, Limits.Share) is { } share)
                    byMember[id] = share;
            }
        }

        if (members.Count == 0)
        {
            throw new InputException(
                table.HeaderPlace,
                "there are no members below the header. Add a row for each, or remove the file."
            );
        }

        var (access, match) = (
            members.ToDictionary(member => member.Id, member => member.Access),
            Names.Matcher(ids.Lines.Keys)
        );
        members = members.ConvertAll(member =>
            member.InvitedBy is { } host ? member with { InvitedBy = match(host) ?? host } : member
        );
        foreach (var member in members)
        {
            if (CommunityCheck.HostProblem(member, access) is { } problem)
                file.Findings.Error(new Place(file.Name, ids.Lines[member.Id]), problem);
        }

        Plant[] shared = [.. plants.Zip(shares, (plant, share) => plant with { Shares = share.ByMember })];
        foreach (var plant in shared.Where(plant => members.All(member => plant.ShareOf(member) == 0)))
        {
            file.Findings.Error(
                table.HeaderPlace,
                $"every share of the plant {UserText.Quote(plant.Id)} is 0. Give a member a share above 0."
            );
        }

        return new Roster(members, shared, owners);
    }

    private static string ShareColumn(Plant plant) => $"share_{plant.Id}";

    private Member ReadMember(string id) =>
        new()
        {
            Id = id,
            Name = table.Text(columns["name"]),
            Share = Number("share", 0, Limits.Share) ?? 1,
            BuyPrice = prices.InCell(table, columns["buy_price"]),
            SellPrice = prices.InCell(table, columns["sell_price"]),
            BuyFactor = Number("buy_factor", 0, Limits.Factor) ?? 1,
            SellFactor = Number("sell_factor", 0, Limits.Factor) ?? 1,
            Battery = ReadBattery(),
            Access = table.Choice<Access>(columns["access"]) ?? default,
            BidPrice = prices.InCell(table, columns["bid_price"]),
            AskPrice = prices.InCell(table, columns["ask_price"]),
            InvitedBy = table.Text(columns["invited_by"]),
            Class = table.Text(columns["class"]),
            LowIncome = lowIncome.Read(),
            Joins = Day("joins"),
            Leaves = ReadLeaves(),
        };

    private DateOnly? Day(string column) => table[columns[column]].IsEmpty ? null : table.Time(columns[column])?.Day;

    private DateOnly? ReadLeaves()
    {
        if (Day("leaves") < Day("joins"))
            table.Reject(columns["leaves"], "That is before the member joins. Correct one of the two.");
        return Day("leaves");
    }

    private Battery? ReadBattery()
    {
        var battery = new Battery
        {
            CapacityKwh = Number("battery_kwh", 0, Limits.Kwh) ?? 0,
            PowerKw = Number("battery_kw", 0, Limits.Kwh),
        };
        battery = battery with
        {
            Start = Number("battery_start", 0, 1) ?? battery.Start,
            Efficiency = Number("battery_efficiency", Battery.MinEfficiency, 1) ?? battery.Efficiency,
        };
        if (battery.PowerKw > 0 && table[columns["battery_kwh"]].IsEmpty)
        {
            table.Reject(
                columns["battery_kw"],
                "The battery has no capacity. Give it in battery_kwh, or empty this cell."
            );
        }

        return battery.CapacityKwh > 0 ? battery : null;
    }

    private decimal? Number(string column, decimal min, decimal max) => table.Number(columns[column], min, max);
}
