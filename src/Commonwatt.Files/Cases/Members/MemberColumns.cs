namespace Commonwatt.Files;

/// <summary>Reads the current row of members.csv as a member. An empty cell means the default.</summary>
/// <param name="table">The table.</param>
/// <param name="prices">The columns of prices.csv, which a cell may name in place of a price.</param>
internal sealed class MemberColumns(Table table, PriceColumns prices)
{
    public static readonly string[] Names =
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

    private readonly Dictionary<string, int> columns = Names.ToDictionary(name => name, table.Column);
    private readonly LowIncomeColumns lowIncome = new(table);

    public Member ReadMember(string id)
    {
        var member = new Member
        {
            Id = id,
            Name = Text("name"),
            Share = Number("share", min: 0, max: Limits.Share) ?? 1,
            BuyPrice = OwnPrice("buy_price"),
            SellPrice = OwnPrice("sell_price"),
            BuyFactor = Number("buy_factor", min: 0, max: Limits.Factor) ?? 1,
            SellFactor = Number("sell_factor", min: 0, max: Limits.Factor) ?? 1,
            Battery = ReadBattery(),
            Access = table.Choice<Access>(columns["access"]) ?? default,
            BidPrice = OwnPrice("bid_price"),
            AskPrice = OwnPrice("ask_price"),
            InvitedBy = Text("invited_by"),
            Class = Text("class"),
            LowIncome = lowIncome.Read(),
            Joins = Day("joins"),
            Leaves = Day("leaves"),
        };

        if (member.Leaves < member.Joins)
            table.Reject(columns["leaves"], "That is before the member joins. Correct one of the two.");

        return member;
    }

    /// <summary>The same member as the owner of the meters that its row names.</summary>
    public Owner ReadOwner(string id) => new(id, Text("meter"), table.Place);

    /// <summary>A row without a capacity has no battery, but its other cells are still checked.</summary>
    private Battery? ReadBattery()
    {
        var battery = new Battery
        {
            CapacityKwh = Number("battery_kwh", min: 0, max: Limits.Kwh) ?? 0,
            PowerKw = Number("battery_kw", min: 0, max: Limits.Kwh),
        };

        // These two keep the battery's own defaults where their cells are empty.
        battery = battery with
        {
            Start = Number("battery_start", min: 0, max: 1) ?? battery.Start,
            Efficiency = Number("battery_efficiency", min: Battery.MinEfficiency, max: 1) ?? battery.Efficiency,
        };

        if (battery.PowerKw > 0 && IsEmpty("battery_kwh"))
        {
            table.Reject(
                columns["battery_kw"],
                "The battery has no capacity. Give it in battery_kwh, or empty this cell."
            );
        }

        return battery.CapacityKwh > 0 ? battery : null;
    }

    /// <summary>A price is a number, or the name of a column of prices.csv.</summary>
    private Tariff? OwnPrice(string name)
    {
        if (Text(name) is not { } text || NumberText.Parse(text).IsNumber)
        {
            var perKwh = Number(name, min: -Limits.Price, max: Limits.Price);
            return perKwh is null ? null : Tariff.Flat(perKwh.Value);
        }

        var tariff = prices.TariffOf(text);
        if (tariff is null)
            table.Reject(columns[name], prices.AdviceOnUnknown(text));

        return tariff;
    }

    private DateOnly? Day(string name) => IsEmpty(name) ? null : table.Time(columns[name])?.Day;

    private decimal? Number(string name, decimal min, decimal max) => table.Number(columns[name], min, max);

    private string? Text(string name) => table.Text(columns[name]);

    private bool IsEmpty(string name) => table[columns[name]].IsEmpty;
}
