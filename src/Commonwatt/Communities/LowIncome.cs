namespace Commonwatt;

/// <summary>
/// The situation of a low-income household, from which <see cref="SupportRules"/> work out its needs and means.
/// </summary>
/// <param name="Income">Per month.</param>
/// <param name="People">How many live in it.</param>
/// <param name="ElectricHeating">Whether it heats with electricity.</param>
/// <param name="MedicalDevice">Whether someone in it depends on an electric device.</param>
/// <param name="EfficiencyFactor">Multiplies its need. It is above 1 for a poorly insulated home.</param>
internal sealed record LowIncome(
    decimal Income,
    int People = 1,
    bool ElectricHeating = false,
    bool MedicalDevice = false,
    decimal EfficiencyFactor = 1
);
