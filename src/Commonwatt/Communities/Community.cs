using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;

namespace Commonwatt;

/// <summary>An energy community: its members, plants, meters, readings and prices.</summary>
public sealed partial record Community
{
    internal const string DefaultName = "Energy community";
    internal const string DefaultCurrency = "EUR";

    private readonly Tariff? varyingLocalFee;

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
        init
        {
            field = Limits.Within(value, 0, Limits.Price, nameof(LocalFee));
            varyingLocalFee = null;
        }
    }

    /// <summary>
    /// The community's own prices for local energy, by name. A member who names none has
    /// <see cref="LocalTariff.Standard"/>, if that is among them.
    /// </summary>
    public IReadOnlyDictionary<string, LocalTariff> LocalTariffs
    {
        get;
        init => field = value.ToDictionary();
    } = ReadOnlyDictionary<string, LocalTariff>.Empty;

    /// <summary>
    /// How its terms change. The other properties give the terms before the first change. Changes apply in the order
    /// of their days, and on one day in the order given.
    /// </summary>
    public IReadOnlyList<Change> Changes
    {
        get;
        init => field = [.. value];
    } = [];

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

    /// <summary>Who holds which meter, and when. Without any, each member and plant has only its own columns.</summary>
    public IReadOnlyList<MeterHolding> Meters
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>
    /// Whether a member's generation serves its own load first, as it does by default. If not, all its consumption is
    /// a need and all its generation a surplus, as import and export are at a meter, and it can have no battery.
    /// </summary>
    public bool Netting { get; init; } = true;

    /// <summary>What members used, and meters imported. A member without a column or a meter uses nothing.</summary>
    public required Readings Consumption { get; init; }

    /// <summary>What members and plants made, and meters exported.</summary>
    public Readings Generation { get; init; } = Readings.None;

    /// <summary>What buyers order under <c>merit-order</c>. A member without a column orders its need.</summary>
    public Readings Forecasts { get; init; } = Readings.None;

    /// <summary><see cref="LocalFee"/> in each interval. In a case folder it may vary, and that is then 0.</summary>
    internal Tariff LocalFees
    {
        get => varyingLocalFee ?? Tariff.Flat(LocalFee);
        init
        {
            LocalFee = value.IsFlat ? value[0].PerKwh : 0;
            varyingLocalFee = value.IsFlat ? null : value;
        }
    }

    /// <summary>The limit on what the grid pays for surplus, if there is one.</summary>
    internal SurplusCap? SurplusCap { get; init; }

    /// <summary>How the grid operator has shared out the energy, if its files say.</summary>
    internal OperatorAllocation? Allocation { get; init; }

    /// <summary>The edition of the rules by which it is cleared. Only a ledger's replay sets another.</summary>
    internal Edition Edition { get; init; } = Edition.Second;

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

    /// <summary>The community as it stands on each day. No version has any changes of its own.</summary>
    internal Dated<Community> Terms()
    {
        var inForce = this with { Changes = [] };
        var terms = new Dated<Community>(inForce);
        foreach (var change in Changes.OrderBy(change => change.From))
        {
            inForce = change.Apply(inForce);
            terms = terms.Then(change.From, inForce);
        }

        return terms;
    }

    /// <summary>
    /// Whether a name is that of no tariff. The standard one counts as there even where it is not set.
    /// </summary>
    internal bool LacksTariff([NotNullWhen(true)] string? name) =>
        name is not (null or LocalTariff.Standard) && !LocalTariffs.ContainsKey(name);

    /// <summary>The tariff of a member, or of one of its meters.</summary>
    internal LocalTariff TariffOf(Member member, MeterHolding? meter = null) =>
        LocalTariffs.GetValueOrDefault(member.TariffNameFor(meter), LocalTariff.None);
}
