namespace Commonwatt;

/// <summary>A member's need or surplus in one interval, after its own generation and battery.</summary>
public sealed class Position
{
    private readonly MarketInterval interval;
    private readonly Side side;

    internal Position(MarketInterval interval, Side side, Member member, Order order)
    {
        this.interval = interval;
        this.side = side;
        Member = member;
        Index = order.Member;
        Untraded = order.Energy;
        GridPrice = order.Price.PerKwh;
    }

    /// <summary>Whose it is.</summary>
    public Member Member { get; }

    /// <summary>What it has not yet traded.</summary>
    public decimal Kwh => Untraded.Kwh;

    /// <summary>
    /// The local price at which it gains nothing: its grid sell price, or its grid buy price less the local fee.
    /// </summary>
    public decimal GridPrice { get; }

    /// <summary>The member's index in the community.</summary>
    internal int Index { get; }

    internal Energy Untraded { get; set; }

    internal bool IsOn(MarketInterval market, Side marketSide) => interval == market && side == marketSide;
}
