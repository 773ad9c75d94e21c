namespace Commonwatt;

/// <summary>An energy community: its members, plants, grid prices and meter readings.</summary>
public sealed partial record Community
{
    internal const string DefaultName = "Energy community";
    internal const string DefaultCurrency = "EUR";

    /// <summary>What reports call it.</summary>
    public string Name { get; init; } = DefaultName;

    /// <summary>The currency of all prices and bills, by default <c>EUR</c>.</summary>
    public string Currency { get; init; } = DefaultCurrency;

    /// <summary>The intervals that the readings and tariffs cover.</summary>
    public required Timeline Timeline { get; init; }

    /// <summary>What members pay the grid, unless they have a price of their own.</summary>
    public required Tariff BuyPrice { get; init; }

    /// <summary>What the grid pays members, unless they have a price of their own.</summary>
    public required Tariff SellPrice { get; init; }

    /// <summary>The grid's charge for each kWh bought locally, paid by the buyer. By default 0.</summary>
    public decimal LocalFee
    {
        get;
        init => field = Limits.Within(value, 0, Limits.Price, nameof(LocalFee));
    }

    /// <summary>The members. They are kept in the order of their ids, so the order given changes nothing.</summary>
    public required IReadOnlyList<Member> Members
    {
        get;
        init => field = [.. value.OrderBy(member => member.Id, StringComparer.Ordinal)];
    }

    /// <summary>The shared plants.</summary>
    public IReadOnlyList<Plant> Plants
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>What members used. A member without a column uses nothing.</summary>
    public required Readings Consumption { get; init; }

    /// <summary>What members and plants made. A member without a column makes nothing.</summary>
    public Readings Generation { get; init; } = Readings.None;

    /// <summary>What buyers order under <c>merit-order</c>. A member without a column orders its need.</summary>
    public Readings Forecasts { get; init; } = Readings.None;

    /// <summary>By interval, the orders that were really placed, in arrival order.</summary>
    internal IReadOnlyDictionary<int, List<PlacedOrder>> Orders { get; init; } =
        new Dictionary<int, List<PlacedOrder>>();

    /// <summary>Who may trade with whom under <c>negotiated</c>. With none, everyone may, for free.</summary>
    internal IReadOnlyList<Link>? Links { get; init; }

    internal SupportRules Support { get; init; } = SupportRules.Default;

    internal BillingRules Billing { get; init; } = new();

    /// <summary>Where readings are missing.</summary>
    internal IReadOnlyList<Gap> Gaps { get; init; } = [];

    /// <summary>
    /// The gaps that were filled with estimates, by the grid operator or from like days. Their members trade as usual.
    /// </summary>
    internal IReadOnlyList<Gap> Estimates { get; init; } = [];

    /// <summary>What looked wrong in the files that the community came from.</summary>
    internal IReadOnlyList<string> Warnings { get; init; } = [];

    internal IEnumerable<string> MemberIds => Members.Select(member => member.Id);

    /// <summary>Each member's index in <see cref="Members"/>, by id.</summary>
    internal Dictionary<string, int> MemberIndex() =>
        MemberIds.Index().ToDictionary(member => member.Item, member => member.Index);
}
