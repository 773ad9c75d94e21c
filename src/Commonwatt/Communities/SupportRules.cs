namespace Commonwatt;

/// <summary>How households in energy poverty are supported.</summary>
internal enum SupportScheme
{
    None,

    /// <summary>They are paid what they cannot afford, out of what others gain in the market.</summary>
    Tariff,

    /// <summary>Producers sell them their minimum at a price that they can afford.</summary>
    PriceIntervention,
}

/// <summary>Who pays for the scheme <see cref="SupportScheme.Tariff"/>.</summary>
internal enum Financing
{
    /// <summary>Other consumers up to their caps, and producers the rest.</summary>
    Proportional,

    /// <summary>Producers alone.</summary>
    Producers,

    /// <summary>Public money alone.</summary>
    Public,
}

/// <summary>How much of the support that is due each side is asked for.</summary>
internal readonly record struct SupportSplit(decimal Consumers, decimal Producers, decimal Public);

/// <summary>
/// The settings under <c>[support]</c>. Their defaults are the constants of Aliana Guardia and Torné Díaz de Heredia
/// (2021), section 4.2.
/// </summary>
internal sealed record SupportRules
{
    public const string SchemeKey = "support.scheme";

    public static SupportRules Default { get; } = From(new Settings());

    public required SupportScheme Scheme { get; init; }

    public required Financing Financing { get; init; }

    /// <summary>The share of each deficit that public money pays first.</summary>
    public required decimal PublicShare { get; init; }

    /// <summary>
    /// The largest share of its earnings that a producer gives, beyond which public money pays. Null for no cap.
    /// </summary>
    public required decimal? ProducerCap { get; init; }

    /// <summary>The largest share of its margin that a consumer gives.</summary>
    public required decimal MarginCap { get; init; }

    /// <summary>The largest share of the support that all consumers together give.</summary>
    public required decimal ConsumerCap { get; init; }

    /// <summary>The kWh a month that one person needs.</summary>
    public required decimal BaseKwh { get; init; }

    /// <summary>
    /// Multiplies that need for one person, for two, and so on. The last holds for all larger households.
    /// </summary>
    public required decimal[] PeopleFactors { get; init; }

    /// <summary>Multiplies the need of a household with electric heating.</summary>
    public required decimal HeatingFactor { get; init; }

    /// <summary>Multiplies the need of a household with a medical device.</summary>
    public required decimal MedicalFactor { get; init; }

    /// <summary>The share of its income that a household can spend on electricity.</summary>
    public required decimal IncomeShare { get; init; }

    /// <summary>The most that a low-income household would use, as a multiple of <see cref="MinKwh"/>.</summary>
    public required decimal MaxKwhFactor { get; init; }

    /// <summary>The price at which it would use that much, as a share of <see cref="MaxPrice"/>.</summary>
    public required decimal MinPriceFactor { get; init; }

    public static SupportRules From(Settings settings) =>
        new()
        {
            Scheme = settings.Choice<SupportScheme>(SchemeKey) ?? SupportScheme.None,
            Financing = settings.Choice<Financing>("support.financing") ?? Financing.Proportional,
            PublicShare = settings.Number("support.public_share", 0, 1) ?? 0,
            ProducerCap = settings.Number("support.producer_cap", 0, 1),
            MarginCap = settings.Number("support.margin_cap", 0, 1) ?? 0.20m,
            ConsumerCap = settings.Number("support.consumer_cap", 0, 1) ?? 0.40m,
            BaseKwh = settings.Number("support.base_kwh", 1, 10_000) ?? 125,
            PeopleFactors = settings.Numbers("support.people_factors", 0.1m, 100) ?? [1, 1.2m, 1.5m, 1.7m, 2],
            HeatingFactor = settings.Number("support.heating_factor", 0.1m, 100) ?? 1.4m,
            MedicalFactor = settings.Number("support.medical_factor", 0.1m, 100) ?? 1.3m,
            IncomeShare = settings.Number("support.income_share", 0, 1) ?? 0.025m,
            MaxKwhFactor = settings.Number("support.max_kwh_factor", 1, 100) ?? 1.1m,
            MinPriceFactor = settings.Number("support.min_price_factor", 0, 1) ?? 0.9m,
        };

    /// <summary>The kWh a month that a household needs for a decent life.</summary>
    public decimal MinKwh(LowIncome home)
    {
        var people = PeopleFactors[Math.Min(home.People, PeopleFactors.Length) - 1];
        var heating = home.ElectricHeating ? HeatingFactor : 1;
        var medical = home.MedicalDevice ? MedicalFactor : 1;

        return BaseKwh * people * heating * medical * home.EfficiencyFactor;
    }

    /// <summary>
    /// What it can afford for each of those kWh. The negotiation thesis prints this, its equation 4.7, upside down.
    /// </summary>
    public decimal MaxPrice(LowIncome home) => IncomeShare * home.Income / MinKwh(home);

    /// <summary>
    /// Who is asked for how much of what is due (equations 4.13 and 4.14). Without a cap, the producers' part may be
    /// more than they earn.
    /// </summary>
    /// <param name="deficit">The new deficit.</param>
    /// <param name="unpaid">What earlier months left unpaid. Its public share has been paid already.</param>
    /// <param name="margins">The sum of the consumers' margins.</param>
    /// <param name="earnings">The sum of the producers' earnings.</param>
    public SupportSplit Split(decimal deficit, decimal unpaid, decimal margins, decimal earnings)
    {
        var due = deficit + unpaid;
        var dueFromMembers = Financing == Financing.Public ? 0 : due - PublicShare * deficit;

        var consumersLimit = Math.Min(MarginCap * margins, ConsumerCap * due);
        var consumers = Financing == Financing.Proportional ? Math.Min(dueFromMembers, consumersLimit) : 0;

        var producersLimit = ProducerCap * earnings ?? decimal.MaxValue;
        var producers = Math.Min(dueFromMembers - consumers, producersLimit);

        return new SupportSplit(consumers, producers, Public: due - consumers - producers);
    }
}
