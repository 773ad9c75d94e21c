namespace Commonwatt;

/// <summary>
/// The energy that the members offer the pool in an interval, and how that becomes priced blocks in a book.
/// </summary>
/// <remarks>
/// A block's markup over the floor depends only on its member's band, on whether that member is in the cartel, and on
/// the block's number. So members fall into a few groups, and all possible markups can be sorted once, into the rungs
/// of a ladder. Climbing it fills a book in the order of price, and can stop as soon as the demand is covered.
/// </remarks>
internal sealed class PoolOffers
{
    // The bands of those outside the cartel, and then the same again for those in it.
    private const int GroupCount = 2 * PoolRules.Bands;

    private readonly PoolRules rules;
    private readonly LoadBands bands;
    private readonly bool[] inCartel;
    private readonly Rung[] ladder;

    private readonly Energy[] offered;
    private readonly List<int>[] sellersByGroup = [.. Enumerable.Range(0, GroupCount).Select(_ => new List<int>())];

    public PoolOffers(PoolRules rules, Community community)
    {
        this.rules = rules;
        bands = new LoadBands(community, rules.Pricing);
        inCartel = [.. community.MemberIds.Select(rules.Cartel.ToHashSet().Contains)];
        ladder = [.. AllRungs().OrderBy(rung => rung.Markup.Nano)];
        offered = new Energy[community.Members.Count];
    }

    public Energy Total => Energy.Sum(offered);

    /// <summary>The price of the dearest block that anyone outside the cartel can ever offer.</summary>
    public Price Dearest => rules.HighestFloor + Markup(group: PoolRules.Bands - 1, block: rules.Blocks - 1);

    /// <summary>Starts an interval. Every member's offer is then to be set, in the order of the members.</summary>
    public void MoveTo(Positions positions)
    {
        bands.MoveTo(positions);
        foreach (var sellers in sellersByGroup)
            sellers.Clear();
    }

    public void Set(int member, Energy energy, Positions positions)
    {
        offered[member] = energy;
        if (energy.IsPositive)
            sellersByGroup[GroupOf(member, positions)].Add(member);
    }

    /// <summary>Fills a book's asks from the lowest price up, as far as a demand needs them.</summary>
    public void FillBook(OrderBook book, Price floor, Energy demand)
    {
        book.Reset();

        var uncovered = demand;
        Price? lastMarkup = null;
        foreach (var rung in ladder)
        {
            // All the blocks at the marginal price must be there, since they share the last of the demand.
            if (!uncovered.IsPositive && rung.Markup != lastMarkup)
                return;

            uncovered -= AddBlocks(rung, floor, book.Asks);
            lastMarkup = rung.Markup;
        }
    }

    /// <summary>The prices of a member's first and last block, or null if it offers nothing.</summary>
    public (Price Lowest, Price Highest)? PricesOf(int member, Price floor, Positions positions)
    {
        if (!offered[member].IsPositive)
            return null;

        var group = GroupOf(member, positions);
        return (floor + Markup(group, block: 0), floor + Markup(group, rules.Blocks - 1));
    }

    /// <summary>Adds one block of each of a group's sellers, and returns their energy.</summary>
    private Energy AddBlocks(Rung rung, Price floor, BookSide asks)
    {
        var added = Energy.Zero;
        foreach (var member in sellersByGroup[rung.Group])
        {
            // The millionths that do not divide evenly go to the first blocks.
            var (size, oddMillionths) = Math.DivRem(offered[member].Micro, rules.Blocks);
            var energy = new Energy(size + (rung.Block < oddMillionths ? 1 : 0));

            asks.Add(member, energy, floor + rung.Markup, tieRank: member * rules.Blocks + rung.Block);
            added += energy;
        }

        return added;
    }

    private int GroupOf(int member, Positions positions) =>
        bands.Of(member, positions) + (inCartel[member] ? PoolRules.Bands : 0);

    private IEnumerable<Rung> AllRungs()
    {
        for (var group = 0; group < GroupCount; group++)
        {
            for (var block = 0; block < rules.Blocks; block++)
                yield return new Rung(group, block, Markup(group, block));
        }
    }

    /// <summary>The blocks are priced evenly across their band, and a single one at its foot.</summary>
    private Price Markup(int group, int block)
    {
        var band = group % PoolRules.Bands;
        var foot = rules.BandEdges[band];
        var width = rules.BandEdges[band + 1] - foot;

        var withinBand = new Price(FixedPoint.Scale(width.Nano, block, Math.Max(1, rules.Blocks - 1)));
        var cartelMarkup = group >= PoolRules.Bands ? rules.CartelMarkup : Price.Zero;
        return foot + withinBand + cartelMarkup;
    }

    /// <summary>The markup at which a group's sellers offer one of their blocks.</summary>
    private readonly record struct Rung(int Group, int Block, Price Markup);
}
