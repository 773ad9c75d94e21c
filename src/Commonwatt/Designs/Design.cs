namespace Commonwatt;

/// <summary>The rules of a local market: who trades with whom, and at what price.</summary>
public abstract class Design
{
    private protected Design() { }

    /// <summary>Its name in settings and results, such as <c>price-based</c>.</summary>
    public abstract string Name { get; }

    /// <summary>A setting that suits other designs but not this one.</summary>
    internal virtual (string Key, string WayOut)? Objection => null;

    /// <summary>Any of the built-in designs.</summary>
    /// <param name="name">Such as <c>pool</c>.</param>
    /// <param name="settings">As in community.toml, such as <c>("pool.blocks", 4)</c>. A value is a number, a string, a bool or an array of those.</param>
    /// <exception cref="InputException">The name or a setting is unknown or wrong.</exception>
    public static Design Named(string name, params (string Key, object Value)[] settings) =>
        new Settings().With([.. settings, (DesignList.Key, name)]).Checked(given => DesignList.Chosen(given));

    /// <summary>Starts a market for one run through a community's intervals.</summary>
    internal abstract Market Open(Community community);
}
