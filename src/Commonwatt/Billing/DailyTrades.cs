namespace Commonwatt;

/// <summary>The kWh that a member bought and sold locally on one day, or shared virtually on each side.</summary>
internal record struct DaysTrade(double Bought, double Sold);

/// <summary>Adds up each member's local trades for each day of a month, for the chart on its statement.</summary>
internal sealed class DailyTrades(Community community, DateOnly month)
{
    private readonly DaysTrade[][] byMember =
    [
        .. community.Members.Select(_ => new DaysTrade[month.LastOfMonth().Day]),
    ];

    /// <summary>A member's trades on every day of the month, from the first.</summary>
    public IReadOnlyList<DaysTrade> Of(int member) => byMember[member];

    /// <summary>Takes an interval of the month.</summary>
    public void Add(ClearedInterval interval)
    {
        var day = community.Timeline.DayOf(interval.Index).Day - 1;
        foreach (var trade in interval.Trades.All)
        {
            if (trade.Buyer != Trade.Nobody)
                byMember[trade.Buyer][day].Bought += trade.Energy.ToDouble();
            if (trade.Seller != Trade.Nobody)
                byMember[trade.Seller][day].Sold += trade.Energy.ToDouble();
        }

        foreach (var (member, side, energy, _) in interval.Trades.Rewards)
        {
            if (side == Side.Buy)
                byMember[member][day].Bought += energy.ToDouble();
            else
                byMember[member][day].Sold += energy.ToDouble();
        }
    }
}
