namespace Commonwatt.Files;

/// <summary>The columns that members.csv and agents.csv have for a low-income household.</summary>
internal sealed class LowIncomeColumns(Table table)
{
    public static readonly string[] Names =
    [
        "income",
        "people",
        "electric_heating",
        "medical_device",
        "efficiency_factor",
    ];
    private readonly int[] columns = Array.ConvertAll(Names, table.Column);

    /// <summary>Null for a row without an income.</summary>
    public LowIncome? Read()
    {
        var (income, people) = (table.Number(columns[0], 0, 1_000_000_000), table.Number(columns[1], 1, 100));
        if (people is { } count && !decimal.IsInteger(count))
            table.Reject(columns[1], "Write a whole number.");
        var home = new LowIncome(
            income ?? 0,
            (int)(people ?? 1),
            table.Flag(columns[2]) ?? false,
            table.Flag(columns[3]) ?? false,
            table.Number(columns[4], 0.1m, 10) ?? 1
        );
        return income is null ? null : home;
    }
}
