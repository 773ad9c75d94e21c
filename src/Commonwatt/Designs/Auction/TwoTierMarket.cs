namespace Commonwatt;

/// <summary>Turns positions into the primary market's orders, clears them, and hands what is left to the secondary tiers.</summary>
internal sealed class TwoTierMarket : Market
{
    private readonly TwoTier design;
    private readonly Community community;
    private readonly OrderBook book;
    private readonly SecondaryTiers secondary;
    private readonly Dictionary<string, int> index;
    private readonly Access[] access;
    private readonly Price[] bids,
        asks;
    private readonly Ranking buyers,
        sellers;
    private readonly int[] forecastColumns,
        arrivals;
    private readonly bool limitsVary;

    public TwoTierMarket(TwoTier design, Community community)
    {
        var count = community.Members.Count;
        (this.design, this.community, book, index) = (design, community, design.NewBook(), community.MemberIndex());
        (access, bids, asks) = (
            [.. community.Members.Select(member => member.Access)],
            new Price[count],
            new Price[count]
        );
        (buyers, sellers, arrivals) = (new Ranking(Side.Buy, count), new Ranking(Side.Sell, count), new int[count]);
        forecastColumns = community.Forecasts.ColumnsOf(community.MemberIds);
        limitsVary = community.Members.Any(member => (member.BidPrice?.Count ?? member.AskPrice?.Count) is not null);
        secondary = new SecondaryTiers(design, community, bids, asks);
    }

    public override AuctionLog Log { get; } = new();

    public override IEnumerable<string> Warnings => design.Warnings;

    public override void Clear(Positions positions, Trades trades)
    {
        if (positions.PricesChanged || limitsVary)
            ReadLimits(positions);
        book.Reset();
        if (community.Orders.TryGetValue(positions.Interval, out var recorded))
        {
            foreach (var order in recorded)
            {
                (order.Side == Side.Buy ? book.Bids : book.Asks).Add(
                    index[order.Member],
                    positions.Away[index[order.Member]] ? Energy.Zero : order.Energy,
                    order.Price
                );
            }
        }
        else
        {
            PlaceOrders(positions);
        }

        design.ClearPrimary(book, trades);
        secondary.Clear(positions, book, trades);
    }

    public override void Record(Positions positions, Trades trades)
    {
        if (Log.Add(trades))
            Log.Telling = new BookPicture(positions.Interval, [.. book.Bids.Sort()], [.. book.Asks.Sort()]);
    }

    private void ReadLimits(Positions positions)
    {
        for (var member = 0; member < bids.Length; member++)
        {
            bids[member] = community.Members[member].BidPrice?[positions.Interval] ?? positions.Bid(member);
            asks[member] = community.Members[member].AskPrice?[positions.Interval] ?? positions.SellPrice[member];
        }

        buyers.Update(bids);
        sellers.Update(asks);
    }

    /// <summary>Under merit order the orders go in ranked, which spares the book a sort, and arrive by id.</summary>
    private void PlaceOrders(Positions positions)
    {
        if (design.FirstCome)
            Shuffle(community.Timeline.SecondOf(positions.Interval));
        foreach (var member in design.FirstCome ? arrivals : sellers.Members)
        {
            if (access[member] is Access.Primary or Access.Seller)
                book.Asks.Add(member, positions.Net[member].NegativePart, asks[member], member);
        }

        var forecasts = community.Forecasts[positions.Interval];
        foreach (var member in design.FirstCome ? arrivals : buyers.Members)
        {
            if (
                access[member] != Access.Primary
                || positions.Net[member] < Energy.Zero
                || positions.CannotTrade[member]
            )
            {
                continue;
            }
            var wanted = positions.Net[member];
            if (
                !design.FirstCome
                && forecastColumns[member] >= 0
                && forecasts[forecastColumns[member]] != Readings.Unknown
            )
            {
                wanted = forecasts[forecastColumns[member]];
            }

            if (!design.FirstCome && design.Lot.IsPositive)
                wanted = new Energy(FixedPoint.Divide(wanted.Micro, design.Lot.Micro) * design.Lot.Micro);
            book.Bids.Add(member, wanted, bids[member], member);
        }
    }

    /// <summary>An order of arrival that depends only on the seed and the time: Fisher and Yates's shuffle on SplitMix64.</summary>
    private void Shuffle(long second)
    {
        var state = Mix((ulong)design.Seed) ^ Mix((ulong)second + 1);
        for (var i = 0; i < arrivals.Length; i++)
        {
            var j = (int)(Math.BigMul(Mix(state += 0x9E3779B97F4A7C15), (ulong)i + 1) >> 64);
            arrivals[i] = arrivals[j];
            arrivals[j] = i;
        }

        static ulong Mix(ulong x)
        {
            x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
            x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
            return x ^ (x >> 31);
        }
    }
}
