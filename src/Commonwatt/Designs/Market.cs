namespace Commonwatt;

/// <summary>A design at work. It is shown each interval in turn, and may keep buffers and state between them.</summary>
internal abstract class Market
{
    /// <summary>
    /// Whether it carries nothing from one interval to the next. Intervals can then be skipped, and several such
    /// markets can share out the time among threads.
    /// </summary>
    public virtual bool IsMemoryless => false;

    /// <summary>What it has recorded, if it is an auction.</summary>
    public virtual AuctionLog? Log => null;

    /// <summary>What a person should know about the recorded intervals.</summary>
    public virtual IEnumerable<string> Warnings => [];

    /// <summary>
    /// Adds an interval's trades. Energy bought must equal energy sold, and money paid must equal money received.
    /// </summary>
    public abstract void Clear(Positions positions, Trades trades);

    /// <summary>
    /// Is told that the interval just cleared is one to bill, and so belongs in its log and its warnings.
    /// </summary>
    public virtual void Record(Positions positions, Trades trades) { }

    /// <summary>Goes on from where an earlier market stopped.</summary>
    public virtual void Restore(CarriedState state) { }

    /// <summary>Writes down what a later market needs in order to go on.</summary>
    public virtual void Save(CarriedState state) { }
}
