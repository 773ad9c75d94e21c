namespace Commonwatt.Files;

/// <summary>
/// The cells that one or more rows of members.csv fill for a member, each as the value that it was read as. A cell that
/// is not among them has its default.
/// </summary>
internal sealed class MemberCells
{
    // A null value stands for a cell that asks for the default again.
    private readonly Dictionary<string, object?> values = [];

    /// <summary>The ids of the member's meters as they are written.</summary>
    public string? Meters => Get<string>("meter");

    /// <summary>Notes a cell's value, unless it has none.</summary>
    public void Fill(string column, object? value)
    {
        if (value is not null)
            values[column] = value;
    }

    /// <summary>Notes that a cell undoes what earlier rows gave it.</summary>
    public void Reset(string column) => values[column] = null;

    /// <summary>Whether a column was filled or reset.</summary>
    public bool Has(string column) => values.ContainsKey(column);

    /// <summary>A cell's value, or null. A struct is asked for as its nullable type.</summary>
    public T? Get<T>(string column) => (T?)values.GetValueOrDefault(column);

    /// <summary>These cells, with those of a later row in place of theirs.</summary>
    public MemberCells ChangedBy(MemberCells later)
    {
        var changed = new MemberCells();
        foreach (var (column, value) in values.Concat(later.values))
            changed.values[column] = value;

        return changed;
    }

    public Member ToMember(string id) =>
        new()
        {
            Id = id,
            Name = Get<string>("name"),
            Share = Get<decimal?>("share") ?? 1,
            BuyPrice = Get<Tariff>("buy_price"),
            SellPrice = Get<Tariff>("sell_price"),
            BuyFactor = Get<decimal?>("buy_factor") ?? 1,
            SellFactor = Get<decimal?>("sell_factor") ?? 1,
            Battery = ToBattery(),
            Access = Get<Access?>("access") ?? default,
            BidPrice = Get<Tariff>("bid_price"),
            AskPrice = Get<Tariff>("ask_price"),
            InvitedBy = Get<string>("invited_by"),
            Class = Get<string>("class"),
            LowIncome = ToLowIncome(),
            Joins = Get<DateOnly?>("joins"),
            Leaves = Get<DateOnly?>("leaves"),
            Priority = Get<int?>("priority"),
            LocalTariff = Get<string>("tariff"),
        };

    private Battery? ToBattery()
    {
        if (Get<decimal?>("battery_kwh") is not (> 0 and var capacity))
            return null;

        // The last two keep the battery's own defaults where their cells are empty.
        var battery = new Battery { CapacityKwh = capacity, PowerKw = Get<decimal?>("battery_kw") };
        return battery with
        {
            Start = Get<decimal?>("battery_start") ?? battery.Start,
            Efficiency = Get<decimal?>("battery_efficiency") ?? battery.Efficiency,
        };
    }

    private LowIncome? ToLowIncome() =>
        LowIncomeColumns.HouseholdOf(
            Get<decimal?>("income"),
            Get<int?>("people"),
            Get<bool?>("electric_heating"),
            Get<bool?>("medical_device"),
            Get<decimal?>("efficiency_factor")
        );
}
