namespace Commonwatt.Files;

/// <summary>
/// A price as a case writes it, before the timeline is known. A number and the name of a column are formulas with only
/// a base. docs/prices.md gives the keys of the others.
/// </summary>
/// <param name="Base">What it starts from.</param>
/// <param name="Place">Where it is written.</param>
internal sealed record PriceFormula(PriceSource Base, Place Place)
{
    /// <summary>Times at which other prices replace the base. The first that fits holds.</summary>
    public IReadOnlyList<PriceWindow> Windows { get; init; } = [];

    public Factor Factor { get; init; } = Factor.Of(1);

    /// <summary>Takes the place of <see cref="Factor"/> while the base is negative.</summary>
    public Factor? FactorBelowZero { get; init; }

    public PriceFormula? Add { get; init; }

    public Price? Floor { get; init; }

    public Price? Cap { get; init; }

    /// <summary>While this other price is below zero, the result is zero, whatever its floor.</summary>
    public PriceFormula? ZeroWhileNegative { get; init; }

    /// <summary>Whether it is the same in every interval.</summary>
    public bool IsConstant => Windows.Count == 0 && Sources.All(source => source is PriceSource.Number);

    /// <summary>Its base, and those of the prices within it.</summary>
    public IEnumerable<PriceSource> Sources
    {
        get
        {
            var inner = Windows.Select(window => window.Price).Concat([Add, ZeroWhileNegative]).OfType<PriceFormula>();
            return inner.SelectMany(formula => formula.Sources).Prepend(Base);
        }
    }

    /// <summary>The price in each interval.</summary>
    /// <param name="timeline">The intervals.</param>
    /// <param name="read">Gives the prices of a column or a download in each.</param>
    /// <exception cref="InputException">A price passes the limit.</exception>
    public Price[] On(Timeline timeline, Func<PriceSource, Price[]> read)
    {
        var prices = Base is PriceSource.Number number ? Repeated(number.Price, timeline.Count) : [.. read(Base)];
        if (Windows.Count > 0)
        {
            PriceWindow.Apply(
                Windows,
                [.. Windows.Select(window => window.Price.On(timeline, read))],
                timeline,
                prices
            );
        }

        var added = Add?.On(timeline, read);
        var other = ZeroWhileNegative?.On(timeline, read);
        for (var interval = 0; interval < prices.Length; interval++)
        {
            var isZero = other?[interval] < Price.Zero;
            prices[interval] = isZero
                ? Price.Zero
                : Bounded(Scaled(prices[interval]) + (added?[interval] ?? Price.Zero));
        }

        CheckLimit(prices);
        return prices;
    }

    private static Price[] Repeated(Price price, int count)
    {
        var prices = new Price[count];
        Array.Fill(prices, price);
        return prices;
    }

    private Price Scaled(Price basePrice) => basePrice * (basePrice < Price.Zero ? FactorBelowZero ?? Factor : Factor);

    private Price Bounded(Price price) => Price.Min(Price.Max(price, Floor ?? price), Cap ?? new Price(long.MaxValue));

    private void CheckLimit(Price[] prices)
    {
        var limit = Price.Of(Limits.Price).Nano;
        if (!Array.Exists(prices, price => Math.Abs(price.Nano) > limit))
            return;

        var place = Base is PriceSource.Download download ? download.Prices.File.Place : Place;
        throw new InputException(place, $"a price passes the limit of {Limits.Price} per kWh. Check factor and add.");
    }
}

/// <summary>The base of a <see cref="PriceFormula"/>. Equal ones are read only once.</summary>
internal abstract record PriceSource
{
    /// <summary>The same price at all times.</summary>
    public sealed record Number(Price Price) : PriceSource;

    /// <summary>A column of prices.csv.</summary>
    /// <param name="Name">As its header spells it.</param>
    /// <param name="ListsOnlyChanges">Whether each price holds until the next, and not for one step.</param>
    public sealed record Column(string Name, bool ListsOnlyChanges) : PriceSource;

    /// <summary>A market's download.</summary>
    public sealed record Download(PriceDownload Prices) : PriceSource;
}
