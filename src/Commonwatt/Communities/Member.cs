namespace Commonwatt;

/// <summary>
/// A household or business in a community. A value out of range throws <see cref="ArgumentOutOfRangeException"/>.
/// </summary>
public sealed record Member
{
    /// <summary>Its column in the community's readings, and its key in the results.</summary>
    public required string Id { get; init; }

    /// <summary>What reports call it, if not by its id.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// Its weight in the shared plants, by default 1. It gets its weight over the sum of all weights.
    /// </summary>
    public decimal Share
    {
        get;
        init => field = Limits.Within(value, 0, Limits.Share, nameof(Share));
    } = 1;

    /// <summary>What it pays the grid, if not <see cref="Community.BuyPrice"/>.</summary>
    public Tariff? BuyPrice { get; init; }

    /// <summary>What the grid pays it, if not <see cref="Community.SellPrice"/>.</summary>
    public Tariff? SellPrice { get; init; }

    /// <summary>Multiplies its grid buy price: 0 to 1,000, by default 1.</summary>
    public decimal BuyFactor
    {
        get;
        init => field = Limits.Within(value, 0, Limits.Factor, nameof(BuyFactor));
    } = 1;

    /// <summary>Multiplies its grid sell price: 0 to 1,000, by default 1.</summary>
    public decimal SellFactor
    {
        get;
        init => field = Limits.Within(value, 0, Limits.Factor, nameof(SellFactor));
    } = 1;

    /// <summary>
    /// Its first local day in the community. Its readings before that do not count, and it has no share of the plants.
    /// </summary>
    public DateOnly? Joins { get; init; }

    /// <summary>Its last local day in the community.</summary>
    public DateOnly? Leaves { get; init; }

    /// <summary>Its battery, if it has one.</summary>
    public Battery? Battery { get; init; }

    /// <summary>Its place in the two-tier auction, by default <see cref="Access.Primary"/>.</summary>
    public Access Access { get; init; }

    /// <summary>What it bids in the two-tier auction, if not its grid buy price less the local fee.</summary>
    public Tariff? BidPrice { get; init; }

    /// <summary>What it asks in the two-tier auction, if not its grid sell price.</summary>
    public Tariff? AskPrice { get; init; }

    /// <summary>The id of its host, if its access is <see cref="Access.Invited"/>.</summary>
    public string? InvitedBy { get; init; }

    /// <summary>
    /// Its rank under a sharing key, from 1. Each rank is served from what the ranks before it leave. By default it
    /// comes last.
    /// </summary>
    public int? Priority
    {
        get;
        init => field = value is { } rank ? (int)Limits.Within(rank, 1, Limits.Members, nameof(Priority)) : null;
    }

    /// <summary>The name of its tariff in <see cref="Community.LocalTariffs"/>, if not the standard one.</summary>
    public string? LocalTariff { get; init; }

    /// <summary>A name that links may give it and others together.</summary>
    internal string? Class { get; init; }

    /// <summary>Its situation, if it may get support.</summary>
    internal LowIncome? LowIncome { get; init; }

    internal string DisplayName => Name ?? Id;

    /// <summary>The days on which it belongs to the community.</summary>
    internal DayRange Membership => DayRange.Between(Joins, Leaves);

    /// <summary>The prices that it has of its own.</summary>
    internal IEnumerable<Tariff> Tariffs => new[] { BuyPrice, SellPrice, BidPrice, AskPrice }.OfType<Tariff>();

    /// <summary>The name of the tariff of one of its meters, or of its own tariff if that is null.</summary>
    internal string TariffNameFor(MeterHolding? meter) =>
        meter?.LocalTariff ?? LocalTariff ?? Commonwatt.LocalTariff.Standard;
}
