namespace Commonwatt;

/// <summary>A design at work. It is shown each interval in turn, and may keep buffers and state between them.</summary>
internal abstract class Market
{
    /// <summary>Whether it carries nothing from one interval to the next, so that several of it can share out the time.</summary>
    public virtual bool IsMemoryless => false;

    /// <summary>What an auction has recorded.</summary>
    public virtual AuctionLog? Log => null;

    /// <summary>What a person should know about the recorded intervals.</summary>
    public virtual IEnumerable<string> Warnings => [];

    /// <summary>Adds an interval's trades. Energy bought must equal energy sold, and money paid must equal money received.</summary>
    public abstract void Clear(Positions positions, Trades trades);

    /// <summary>Is told when the interval just cleared is one to bill.</summary>
    public virtual void Record(Positions positions, Trades trades) { }

    /// <summary>Goes on from where an earlier run stopped.</summary>
    public virtual void Restore(CarriedState state) { }

    public virtual void Save(CarriedState state) { }
}
