namespace Commonwatt;

/// <summary>The one price at which everyone trades under a key, or by the grid operator's allocation.</summary>
/// <param name="Agreed">The setting <c>market.price</c>, if it is given.</param>
internal readonly record struct AgreedPrice(Tariff? Agreed)
{
    public const string Key = "market.price";

    public static AgreedPrice From(Settings settings) => new(settings.Tariff(Key));

    /// <summary>By default it is the middle of the <see cref="GridSpan"/>, at which both sides gain the same.</summary>
    public Price In(Positions positions, Community community)
    {
        if (Agreed is not null)
            return Agreed[positions.Interval];

        var span = GridSpan.Of(community, positions);
        var ignoredFee = community.Edition == Edition.First ? positions.LocalFee : Price.Zero;
        return Price.Midpoint(span.High + ignoredFee, span.Low);
    }
}
