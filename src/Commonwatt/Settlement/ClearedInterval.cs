namespace Commonwatt;

/// <summary>
/// The interval that an <see cref="IntervalLoop"/> has just cleared. It is a view of the loop's buffers, so it shows
/// the next interval as soon as the loop moves on.
/// </summary>
internal sealed class ClearedInterval(Metering metering, Trades trades, Stretch firstStretch)
{
    /// <summary>Its place in the community's timeline, counted from 0.</summary>
    public int Index => Positions.Interval;

    /// <summary>The stretch of unchanged terms that it lies in. Only its loop sets this.</summary>
    public Stretch Stretch { get; set; } = firstStretch;

    /// <summary>The community as it stands in it.</summary>
    public Community Terms => Stretch.Terms;

    public Design Design => Stretch.Design;

    /// <summary>What the design saw.</summary>
    public Positions Positions => metering.Positions;

    /// <summary>What the design answered, at the prices of the community's tariffs.</summary>
    public Trades Trades => trades;

    /// <inheritdoc cref="Metering.WithoutMarket"/>
    public Sides WithoutMarket => metering.WithoutMarket;

    /// <summary>How the batteries ran: as the design decided, or else each for its owner alone.</summary>
    public BatteryDispatch Dispatch => trades.Dispatch ?? new BatteryDispatch(WithoutMarket, metering.Stored);

    /// <summary>The shared plants, with each member's share of their output.</summary>
    public SharedPlant[] Plants => metering.Plants;

    /// <summary>What each meter measured.</summary>
    public MeterReadings Meters => metering.Meters;
}
