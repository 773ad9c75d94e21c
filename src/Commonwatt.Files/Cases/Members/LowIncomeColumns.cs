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

    /// <summary>The household that some cells describe, or null if they give no income.</summary>
    public static LowIncome? HouseholdOf(
        decimal? income,
        int? people,
        bool? heating,
        bool? device,
        decimal? efficiencyFactor
    ) =>
        income is null
            ? null
            : new LowIncome(income.Value, people ?? 1, heating ?? false, device ?? false, efficiencyFactor ?? 1);

    /// <summary>The current row's household, or null if it has no income. Its cells are checked either way.</summary>
    public LowIncome? Read() =>
        HouseholdOf(Income(), People(), table.Flag(heatingColumn), table.Flag(deviceColumn), EfficiencyFactor());

    public decimal? Income() => table.Number(incomeColumn, min: 0, max: MaxIncome);

    public int? People() => table.WholeNumber(peopleColumn, min: 1, max: MaxPeople);

    public decimal? EfficiencyFactor() => table.Number(efficiencyColumn, MinEfficiencyFactor, MaxEfficiencyFactor);
}
