namespace Commonwatt;

/// <summary>Whose load sets the band in which a member offers.</summary>
internal enum PoolPricing
{
    OwnLoad,
    SystemLoad,
}

/// <summary>The single-sided household pool of the thesis "Local Electricity Markets", chapters 5 and 6.</summary>
internal sealed class Pool(Settings settings) : Design
{
    public const int Bands = 5;

    public override string Name => "pool";

    public bool SelfConsumption { get; private set; } = settings.Flag("pool.self_consumption") ?? true;

    public PoolPricing Pricing { get; private set; } = settings.Choice<PoolPricing>("pool.pricing") ?? default;

    public IReadOnlyList<string> Cartel { get; private set; } = settings.Texts("pool.cartel") ?? [];

    /// <summary>A member whose charge and offers the log follows.</summary>
    public int Watched { get; private set; }

    /// <summary>By the share of the last interval's energy that came from batteries. Null takes that energy's cost.</summary>
    public Price[]? Floors { get; } =
        settings.Value("pool.floors") is string word && Keyword.Matches(word, "continuous")
            ? null
            : Rising(settings, "pool.floors", [0.38m, 0.51m, 0.685m], ", or \"continuous\"");

    public Price[] Ladder { get; } = Rising(settings, "pool.ladder", [0, 0.06m, 0.16m, 0.21m, 0.26m, 0.31m], "");

    public int Blocks { get; } = (int)(settings.Whole("pool.blocks", 1, 100) ?? 6);

    public Price CartelMarkup { get; } = Price.Of(settings.Price("pool.cartel_markup") ?? 0.10m);

    public Price FreshCost { get; } = Price.Of(settings.Price("pool.lcoe") ?? 0.25m);

    public Price StoredCost { get; } = Price.Of(settings.Price("pool.lcos") ?? 0.685m);

    public Ties Ties { get; } = settings.Choice<Ties>("auction.ties") ?? default;

    /// <summary>The same pool in one of the thesis's scenarios.</summary>
    public Pool In(bool selfConsumption, PoolPricing pricing, IReadOnlyList<string> cartel, int watched)
    {
        var pool = (Pool)MemberwiseClone();
        (pool.SelfConsumption, pool.Pricing, pool.Cartel, pool.Watched) = (selfConsumption, pricing, cartel, watched);
        return pool;
    }

    internal override Market Open(Community community)
    {
        string[] strangers = [.. Cartel.Except(community.MemberIds).Take(Findings.MaxErrors)];
        return strangers.Length == 0
            ? new PoolMarket(this, community)
            : throw new InputException([
                .. strangers.Select(id =>
                    $"pool.cartel has {UserText.Quote(id)}, who is not a member. Correct or remove it.{Spelling.Hint(id, community.MemberIds)}"
                ),
            ]);
    }

    private static Price[] Rising(Settings settings, string key, decimal[] fallback, string otherwise)
    {
        var numbers = settings.Numbers(key, -Limits.Price, Limits.Price) ?? fallback;
        if (numbers.Length != fallback.Length || !numbers.SequenceEqual(numbers.Order()))
        {
            settings.Reject(
                key,
                $"Give it {fallback.Length} prices, lowest first, such as [{string.Join(", ", fallback.Select(Price.Of))}]{otherwise}."
            );
        }

        return [.. numbers.Select(Price.Of)];
    }
}
