namespace Commonwatt;

/// <summary>A design at work. It is shown each interval in turn, and may keep buffers and state between them.</summary>
internal abstract class Market
{
    /// <summary>
    /// Adds an interval's trades. Energy bought must equal energy sold, and money paid must equal money received, but
    /// for what it says that the community takes.
    /// </summary>
    public abstract void Clear(Positions positions, Trades trades);

    /// <summary>Adds the interval just cleared to the log of a run that has an auction on some of its days.</summary>
    public virtual void Record(Positions positions, Trades trades, AuctionLog log) => log.Add(positions, trades);

    /// <summary>Goes on from where an earlier market stopped.</summary>
    public virtual void Restore(CarriedState state) { }

    /// <summary>Writes down what a later market needs in order to go on.</summary>
    public virtual void Save(CarriedState state) { }
}
