namespace Commonwatt;

/// <summary>A design of your own. It decides one interval's trades at a time, and the grid takes what it leaves.</summary>
/// <param name="name">What results call it.</param>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "ApiDesign",
    "RS0022",
    Justification = "Design has no protected members to expose."
)]
public abstract class CustomDesign(string name) : Design
{
    /// <inheritdoc/>
    public sealed override string Name => name;

    internal sealed override Market Open(Community community) => new Adapter(this, community);

    /// <summary>Makes an interval's trades. It is called for each interval in turn.</summary>
    protected abstract void Clear(MarketInterval market);

    private sealed class Adapter(CustomDesign design, Community community) : Market
    {
        public override void Clear(Positions positions, Trades trades) =>
            design.Clear(new MarketInterval(community, positions, trades));
    }
}

/// <summary>One interval, as a <see cref="CustomDesign"/> sees it.</summary>
public sealed class MarketInterval
{
    private readonly Trades trades;

    internal MarketInterval(Community community, Positions positions, Trades trades)
    {
        (this.trades, Start) = (trades, community.Timeline.StartOf(positions.Interval));
        var all = positions
            .Net.Index()
            .Where(net => net.Item != Energy.Zero)
            .Select(net =>
                net.Item.IsPositive
                    ? new Position(
                        community.Members[net.Index],
                        net.Index,
                        net.Item,
                        positions.Bid(net.Index).PerKwh,
                        this,
                        isBuyer: true
                    )
                    : new Position(
                        community.Members[net.Index],
                        net.Index,
                        -net.Item,
                        positions.SellPrice[net.Index].PerKwh,
                        this,
                        isBuyer: false
                    )
            )
            .ToList();
        (Buyers, Sellers) = (all.FindAll(position => position.IsBuyer), all.FindAll(position => !position.IsBuyer));
    }

    /// <summary>When it starts.</summary>
    public DateTimeOffset Start { get; }

    /// <summary>The members in need, by id.</summary>
    public IReadOnlyList<Position> Buyers { get; }

    /// <summary>The members with a surplus, by id.</summary>
    public IReadOnlyList<Position> Sellers { get; }

    /// <summary>Makes a trade. The energy is rounded down to a millionth of a kWh.</summary>
    /// <exception cref="ArgumentException">It is more than either side has left, or the sides are not a buyer and a seller of this interval.</exception>
    public void Trade(Position buyer, Position seller, decimal kwh, decimal pricePerKwh)
    {
        if (buyer.Interval != this || seller.Interval != this || !buyer.IsBuyer || seller.IsBuyer)
        {
            throw new ArgumentException(
                "A trade needs one of this interval's buyers and one of its sellers.",
                nameof(buyer)
            );
        }

        var energy = Energy.FromKwh(
            Limits.Within(
                Math.Round(kwh, Energy.Places, MidpointRounding.ToZero),
                0,
                Math.Min(buyer.Kwh, seller.Kwh),
                nameof(kwh)
            )
        );
        trades.Add(
            new Trade(
                buyer.Index,
                seller.Index,
                energy,
                Price.Of(Limits.Within(pricePerKwh, -Limits.Price, Limits.Price, nameof(pricePerKwh)))
            )
        );
        (buyer.Left, seller.Left) = (buyer.Left - energy, seller.Left - energy);
    }
}

/// <summary>A member's need or surplus in one interval, after its own generation and battery.</summary>
public sealed class Position
{
    internal Position(
        Member member,
        int index,
        Energy energy,
        decimal gridPrice,
        MarketInterval interval,
        bool isBuyer
    ) => (Member, Index, Left, GridPrice, Interval, IsBuyer) = (member, index, energy, gridPrice, interval, isBuyer);

    /// <summary>Whose it is.</summary>
    public Member Member { get; }

    /// <summary>What it has not yet traded.</summary>
    public decimal Kwh => Left.Kwh;

    /// <summary>The local price at which it gains nothing: its grid sell price, or its grid buy price less the local fee.</summary>
    public decimal GridPrice { get; }

    internal int Index { get; }

    internal bool IsBuyer { get; }

    internal MarketInterval Interval { get; }

    internal Energy Left { get; set; }
}
