namespace Commonwatt;

/// <summary>One interval, as a <see cref="CustomDesign"/> sees it.</summary>
public sealed class MarketInterval
{
    private readonly Trades trades;
    private readonly List<Position> buyers = [];
    private readonly List<Position> sellers = [];

    internal MarketInterval(Community community, Positions positions, Trades trades)
    {
        this.trades = trades;
        Start = community.Timeline.StartOf(positions.Interval);

        foreach (var (index, member) in community.Members.Index())
        {
            if (positions.Need[index].IsPositive)
                buyers.Add(PositionOf(member, Side.Buy, index, positions));
            if (positions.Surplus[index].IsPositive)
                sellers.Add(PositionOf(member, Side.Sell, index, positions));
        }
    }

    /// <summary>When it starts.</summary>
    public DateTimeOffset Start { get; }

    /// <summary>The members in need, by id.</summary>
    public IReadOnlyList<Position> Buyers => buyers;

    /// <summary>The members with a surplus, by id. Without netting, one may be among the buyers too.</summary>
    public IReadOnlyList<Position> Sellers => sellers;

    /// <summary>Makes a trade. The energy is rounded down to a millionth of a kWh.</summary>
    /// <exception cref="ArgumentException">
    /// It is more than either side has left, or the sides are not a buyer and a seller of this interval.
    /// </exception>
    public void Trade(Position buyer, Position seller, decimal kwh, decimal pricePerKwh)
    {
        if (!buyer.IsOn(this, Side.Buy) || !seller.IsOn(this, Side.Sell))
        {
            const string Problem = "A trade needs one of this interval's buyers and one of its sellers.";
            throw new ArgumentException(Problem, nameof(buyer));
        }

        var roundedKwh = Math.Round(kwh, Energy.Places, MidpointRounding.ToZero);
        var energy = Energy.FromKwh(Limits.Within(roundedKwh, 0, Math.Min(buyer.Kwh, seller.Kwh), nameof(kwh)));
        var price = Price.Of(Limits.Within(pricePerKwh, -Limits.Price, Limits.Price, nameof(pricePerKwh)));

        trades.Add(new Trade(buyer.Index, seller.Index, energy, price));
        buyer.Untraded -= energy;
        seller.Untraded -= energy;
    }

    private Position PositionOf(Member member, Side side, int index, Positions positions) =>
        new(this, side, member, new Order(index, positions.On(side)[index], positions.GridLimit(side, index)));
}
