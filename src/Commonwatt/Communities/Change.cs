namespace Commonwatt;

/// <summary>New terms for a community from a local day on, such as another grid price.</summary>
/// <example>
/// <code>
/// new Change(new DateOnly(2025, 7, 1), terms => terms with { BuyPrice = Tariff.Flat(0.30m) })
/// </code>
/// </example>
/// <param name="From">The first day on which they hold.</param>
/// <param name="Apply">
/// Is given the community as it stands on the day before, and returns it with the new terms. It may change prices,
/// tariffs, and the properties of members and plants. It may not change the timeline, the currency, the readings, the
/// meters or the netting, nor which members and plants there are, or when members join and leave.
/// </param>
public sealed record Change(DateOnly From, Func<Community, Community> Apply);
