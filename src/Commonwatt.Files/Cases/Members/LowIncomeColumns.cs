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

    private const decimal MaxIncome = 1_000_000_000;
    private const int MaxPeople = 100;
    private const decimal MinEfficiencyFactor = 0.1m;
    private const decimal MaxEfficiencyFactor = 10;

    private readonly int incomeColumn = table.Column("income");
    private readonly int peopleColumn = table.Column("people");
    private readonly int heatingColumn = table.Column("electric_heating");
    private readonly int deviceColumn = table.Column("medical_device");
    private readonly int efficiencyColumn = table.Column("efficiency_factor");

    /// <summary>The current row's household, or null if it has no income. Its cells are checked either way.</summary>
    public LowIncome? Read()
    {
        var income = table.Number(incomeColumn, min: 0, max: MaxIncome);
        var people = table.Number(peopleColumn, min: 1, max: MaxPeople) ?? 1;
        if (!decimal.IsInteger(people))
            table.Reject(peopleColumn, "Write a whole number.");

        var electricHeating = table.Flag(heatingColumn) ?? false;
        var medicalDevice = table.Flag(deviceColumn) ?? false;
        var efficiencyFactor = table.Number(efficiencyColumn, MinEfficiencyFactor, MaxEfficiencyFactor) ?? 1;

        if (income is null)
            return null;

        return new LowIncome(income.Value, (int)people, electricHeating, medicalDevice, efficiencyFactor);
    }
}
