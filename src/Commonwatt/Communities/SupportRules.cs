namespace Commonwatt;

internal enum SupportScheme
{
    None,
    Tariff,
    PriceIntervention,
}

internal enum Financing
{
    Proportional,
    Producers,
    Public,
}

/// <summary>The situation of a low-income household. Its income is per month.</summary>
internal sealed record LowIncome(
    decimal Income,
    int People = 1,
    bool ElectricHeating = false,
    bool MedicalDevice = false,
    decimal EfficiencyFactor = 1
);

/// <summary>The settings under <c>[support]</c>, with the constants of Aliana Guardia and Torné Díaz de Heredia (2021), section 4.2.</summary>
internal sealed record SupportRules(
    SupportScheme Scheme,
    Financing Financing,
    decimal PublicShare,
    decimal? ProducerCap,
    decimal MarginCap,
    decimal ConsumerCap
)
{
    public const string SchemeKey = "support.scheme";

    public static SupportRules Default { get; } = From(new Settings());

    public required decimal BaseKwh { get; init; }

    public required decimal[] PeopleFactors { get; init; }

    public required decimal HeatingFactor { get; init; }

    public required decimal MedicalFactor { get; init; }

    public required decimal IncomeShare { get; init; }

    public required decimal MaxKwhFactor { get; init; }

    public required decimal MinPriceFactor { get; init; }

    public static SupportRules From(Settings settings) =>
        new(
            settings.Choice<SupportScheme>(SchemeKey) ?? default,
            settings.Choice<Financing>("support.financing") ?? default,
            settings.Number("support.public_share", 0, 1) ?? 0,
            settings.Number("support.producer_cap", 0, 1),
            settings.Number("support.margin_cap", 0, 1) ?? 0.20m,
            settings.Number("support.consumer_cap", 0, 1) ?? 0.40m
        )
        {
            BaseKwh = settings.Number("support.base_kwh", 1, 10_000) ?? 125,
            PeopleFactors = settings.Numbers("support.people_factors", 0.1m, 100) ?? [1, 1.2m, 1.5m, 1.7m, 2],
            HeatingFactor = settings.Number("support.heating_factor", 0.1m, 100) ?? 1.4m,
            MedicalFactor = settings.Number("support.medical_factor", 0.1m, 100) ?? 1.3m,
            IncomeShare = settings.Number("support.income_share", 0, 1) ?? 0.025m,
            MaxKwhFactor = settings.Number("support.max_kwh_factor", 1, 100) ?? 1.1m,
            MinPriceFactor = settings.Number("support.min_price_factor", 0, 1) ?? 0.9m,
        };

    /// <summary>The kWh a month that a decent life takes.</summary>
    public decimal MinKwh(LowIncome home) =>
        BaseKwh
        * PeopleFactors[Math.Min(home.People, PeopleFactors.Length) - 1]
        * (home.ElectricHeating ? HeatingFactor : 1)
        * (home.MedicalDevice ? MedicalFactor : 1)
        * home.EfficiencyFactor;

    /// <summary>What it can afford for each of them. The thesis prints this, its equation 4.7, upside down.</summary>
    public decimal MaxPrice(LowIncome home) => IncomeShare * home.Income / MinKwh(home);

    /// <summary>Who is asked for how much of what is due (equations 4.13 and 4.14). The producers' part may top their earnings.</summary>
    /// <param name="deficit">The new deficit.</param>
    /// <param name="carried">What earlier months left unpaid, of which the public share has been paid.</param>
    /// <param name="margins">The sum of the consumers' margins.</param>
    /// <param name="earnings">The sum of the producers' earnings.</param>
    public (decimal Consumers, decimal Producers, decimal Public) Split(
        decimal deficit,
        decimal carried,
        decimal margins,
        decimal earnings
    )
    {
        var due = deficit + carried;
        var rest = Financing == Financing.Public ? 0 : due - PublicShare * deficit;
        var consumers =
            Financing == Financing.Proportional ? Math.Min(rest, Math.Min(MarginCap * margins, ConsumerCap * due)) : 0;
        var producers = Math.Min(rest - consumers, ProducerCap * earnings ?? decimal.MaxValue);
        return (consumers, producers, due - consumers - producers);
    }
}
