namespace Commonwatt;

/// <summary>Whose load sets the band in which a member offers.</summary>
internal enum PoolPricing
{
    /// <summary>The member's own.</summary>
    OwnLoad,

    /// <summary>The whole community's.</summary>
    SystemLoad,
}

/// <summary>The settings under <c>[pool]</c>. Their defaults are the pool thesis's.</summary>
internal sealed record PoolRules
{
    /// <summary>The number of equal bands into which a day's range of load is divided.</summary>
    public const int Bands = 5;

    // The middle floor holds while batteries give from the first to the second of these shares of the energy.
    private const int SomeStoragePercent = 30;
    private const int MostStoragePercent = 60;

    private const string FloorsKey = "pool.floors";

    /// <summary>
    /// Whether a member serves its own load first. If not, it offers all that it has, and buys all that it uses.
    /// </summary>
    public required bool SelfConsumption { get; init; }

    public required PoolPricing Pricing { get; init; }

    public required PoolScale Scale { get; init; }

    /// <summary>The ids of the members who add <see cref="CartelMarkup"/> to all their offers.</summary>
    public required IReadOnlyList<string> Cartel { get; init; }

    /// <summary>
    /// The lowest price of any offer, after an interval in which little, some or most of the energy came from
    /// batteries. If it is null, the floor is that energy's cost.
    /// </summary>
    public required Price[]? Floors { get; init; }

    /// <summary>A member in band k offers at markups over the floor from edge k to edge k + 1.</summary>
    public required Price[] BandEdges { get; init; }

    /// <summary>The number of equal blocks into which an offer is cut, each dearer than the one before.</summary>
    public required int Blocks { get; init; }

    public required Price CartelMarkup { get; init; }

    /// <summary>The cost of a kWh that is sold as it is made.</summary>
    public required Price FreshCost { get; init; }

    /// <summary>The cost of a kWh that has been through a battery.</summary>
    public required Price StoredCost { get; init; }

    public required Ties Ties { get; init; }

    /// <summary>The index of the member whose charge and offers the log follows.</summary>
    public int WatchedMember { get; init; }

    /// <summary>The floor of the first interval.</summary>
    public Price OpeningFloor => Floors?[0] ?? Price.Min(FreshCost, StoredCost);

    /// <summary>The floor after an interval in which all the energy came from the dearer source.</summary>
    public Price HighestFloor => Floors?[^1] ?? Price.Max(FreshCost, StoredCost);

    public static PoolRules From(Settings settings) =>
        new()
        {
            SelfConsumption = settings.Flag("pool.self_consumption") ?? true,
            Pricing = settings.Choice<PoolPricing>("pool.pricing") ?? PoolPricing.OwnLoad,
            Scale = settings.Choice<PoolScale>("pool.scale") ?? PoolScale.None,
            Cartel = settings.Texts("pool.cartel") ?? [],
            Floors = ReadFloors(settings),
            BandEdges = ReadRising(settings, "pool.ladder", [0, 0.06m, 0.16m, 0.21m, 0.26m, 0.31m]),
            Blocks = (int)(settings.Whole("pool.blocks", 1, 100) ?? 6),
            CartelMarkup = Price.Of(settings.Price("pool.cartel_markup") ?? 0.10m),
            FreshCost = Price.Of(settings.Price("pool.lcoe") ?? 0.25m),
            StoredCost = Price.Of(settings.Price("pool.lcos") ?? 0.685m),
            Ties = settings.Choice<Ties>("auction.ties") ?? Ties.ProRata,
        };

    /// <summary>The mean cost per kWh of a positive volume, of which a part came from batteries.</summary>
    public Price CostOf(Energy volume, Energy fromStorage) =>
        (fromStorage * StoredCost + (volume - fromStorage) * FreshCost) / volume;

    /// <summary>The floor after a positive volume was traded, of which a part came from batteries.</summary>
    public Price FloorAfter(Energy volume, Energy fromStorage)
    {
        if (Floors is not [var low, var middle, var high])
            return CostOf(volume, fromStorage);

        // Whole numbers keep the comparisons exact at the very bounds.
        var storedTimesHundred = 100 * (Int128)fromStorage.Micro;
        if (storedTimesHundred < SomeStoragePercent * (Int128)volume.Micro)
            return low;

        return storedTimesHundred <= MostStoragePercent * (Int128)volume.Micro ? middle : high;
    }

    private static Price[]? ReadFloors(Settings settings)
    {
        if (settings.Value(FloorsKey) is string word && Keyword.Matches(word, "continuous"))
            return null;

        return ReadRising(settings, FloorsKey, [0.38m, 0.51m, 0.685m], otherChoice: ", or \"continuous\"");
    }

    /// <summary>Reads a list of as many prices as its default has, lowest first.</summary>
    private static Price[] ReadRising(Settings settings, string key, decimal[] fallback, string otherChoice = "")
    {
        var prices = settings.Numbers(key, -Limits.Price, Limits.Price) ?? fallback;
        if (prices.Length != fallback.Length || !prices.SequenceEqual(prices.Order()))
        {
            var example = string.Join(", ", fallback.Select(Price.Of));
            settings.Reject(key, $"Give it {fallback.Length} prices, lowest first, such as [{example}]{otherChoice}.");
        }

        return [.. prices.Select(Price.Of)];
    }
}
