namespace Commonwatt;

/// <summary>
/// The outcome of settling a community under a design. Its amounts of money are the sums of the bills'.
/// </summary>
public sealed class Settlement
{
    internal Settlement(
        Schedule schedule,
        Design design,
        Period billed,
        Bill[] bills,
        IntervalRecords<IntervalTotals> intervals,
        IReadOnlyList<string> warnings
    )
    {
        Schedule = schedule;
        Design = design;
        Billed = billed;
        Bills = bills;
        Intervals = intervals;
        Warnings = warnings;
    }

    /// <summary>A bill for each member, in the order of their ids.</summary>
    public IReadOnlyList<Bill> Bills { get; }

    /// <summary>What a person should check before the bills go out.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The warnings that settling added. They follow those about the community's files.</summary>
    internal IEnumerable<string> OwnWarnings => Warnings.Skip(Community.Warnings.Count);

    /// <summary>Energy that members bought from each other, or shared virtually.</summary>
    public decimal TradedKwh => Bills.Sum(bill => bill.BoughtLocalKwh + bill.Exact.SharedImport.Kwh);

    /// <summary>What the members would pay with no generation at all.</summary>
    public decimal CostGridOnly => Bills.Sum(bill => bill.CostGridOnly);

    /// <summary>What the members would pay with no local market.</summary>
    public decimal CostNoTrade => Bills.Sum(bill => bill.CostNoTrade);

    /// <summary>What the members pay.</summary>
    public decimal Cost => Bills.Sum(bill => bill.Cost);

    /// <summary>What the local market saved the members.</summary>
    public decimal Savings => CostNoTrade - Cost;

    /// <summary>How many members pay more than with no local market, other than through rounding.</summary>
    public int MembersWorseOff => Bills.Count(bill => bill.IsWorseOff);

    /// <summary>What members paid for local energy, less what they received for it. That is the community's.</summary>
    public decimal Margin => Bills.Sum(bill => bill.LocalPaid - bill.LocalReceived);

    /// <summary>The part of the incentive for virtual sharing that the community kept.</summary>
    public decimal IncentiveKept { get; internal init; }

    /// <summary>
    /// The local energy that members sold, less what they bought. Only a grid operator's allocation leaves any.
    /// </summary>
    public decimal ImbalanceKwh => Bills.Sum(bill => bill.SoldLocalKwh - bill.BoughtLocalKwh);

    /// <summary>What the community's own account gains, which is no part of the members' savings.</summary>
    internal decimal Kept => Margin + IncentiveKept;

    internal Benefit Benefit => Schedule.BenefitIn(Billed);

    /// <summary>The terms and the design on each day.</summary>
    internal Schedule Schedule { get; }

    internal Community Community => Schedule.Community;

    internal Design Design { get; }

    /// <summary>The name of the design on the billed days.</summary>
    internal string DesignName => Design.NameOn(new DayRange(FirstDay, LastDay));

    /// <summary>How far a key is from the grid operator's allocation. Null unless there are both.</summary>
    internal DistanceFromOperator? FromOperator { get; init; }

    /// <summary>The intervals that the bills cover.</summary>
    internal Period Billed { get; }

    /// <summary>The totals of each billed interval.</summary>
    internal IntervalRecords<IntervalTotals> Intervals { get; }

    /// <summary>What an auction or the pool recorded. Null under other designs.</summary>
    internal AuctionLog? Auction { get; init; }

    /// <summary>The billed months of support. Null if the community has no scheme.</summary>
    internal IReadOnlyList<SupportMonth>? Support { get; init; }

    internal decimal ConsumedKwh => Bills.Sum(bill => bill.ConsumedKwh);

    internal decimal GeneratedKwh => Bills.Sum(bill => bill.GeneratedKwh);

    internal DateOnly FirstDay => Community.Timeline.DayOf(Billed.First);

    internal DateOnly LastDay => Community.Timeline.DayOf(Billed.End - 1);

    /// <summary>One of the community's prices in each billed interval, under the terms in force then.</summary>
    internal IEnumerable<Price> PricesBilled(Func<Community, Tariff> price)
    {
        foreach (var stretch in Schedule.During(Billed))
        {
            var tariff = price(stretch.Terms);
            var period = stretch.Period.Within(Billed);
            for (var interval = period.First; interval < period.End; interval++)
                yield return tariff[interval];
        }
    }
}
