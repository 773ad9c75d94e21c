namespace Commonwatt;

/// <summary>
/// The interval that an <see cref="IntervalLoop"/> has just cleared. It is a view of the loop's buffers, so it shows
/// the next interval as soon as the loop moves on.
/// </summary>
internal sealed class ClearedInterval(Metering metering, Trades trades)
{
    /// <summary>Its place in the community's timeline, counted from 0.</summary>
    public int Index => Positions.Interval;

    /// <summary>What the design saw.</summary>
    public Positions Positions => metering.Positions;

    /// <summary>What the design answered.</summary>
    public Trades Trades => trades;

    /// <inheritdoc cref="Metering.NetWithoutMarket"/>
    public Energy[] NetWithoutMarket => metering.NetWithoutMarket;

    /// <summary>How the batteries ran: as the design decided, or else each for its owner alone.</summary>
    public BatteryDispatch Dispatch => trades.Dispatch ?? new BatteryDispatch(NetWithoutMarket, metering.Stored);

    /// <summary>The shared plants, with each member's share of their output.</summary>
    public SharedPlant[] Plants => metering.Plants;
}
