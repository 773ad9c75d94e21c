namespace Commonwatt;

/// <summary>The rules of a local market: who trades with whom, and at what price.</summary>
public abstract class Design
{
    private protected Design() { }

    /// <summary>Its name in settings and results, such as <c>price-based</c>.</summary>
    public abstract string Name { get; }

    /// <summary>A setting that keeps this design from running, though it suits others. Null if there is none.</summary>
    internal virtual UnsuitableSetting? Unsuitable => null;

    /// <summary>Whether an interval's trades depend on the readings of its whole local day, later ones too.</summary>
    internal virtual bool NeedsWholeDays => false;

    /// <summary>Any of the built-in designs.</summary>
    /// <param name="name">Such as <c>pool</c>.</param>
    /// <param name="settings">
    /// As in community.toml, such as <c>("pool.blocks", 4)</c>. A value is a number, a string, a bool or an array of
    /// those.
    /// </param>
    /// <exception cref="InputException">The name or a setting is unknown or wrong.</exception>
    public static Design Named(string name, params (string Key, object Value)[] settings)
    {
        var given = new Settings().With([.. settings, (DesignList.Key, name)]);
        return given.Checked(all => DesignList.Chosen(all));
    }

    /// <summary>
    /// Starts a market for one run through a community's intervals. The design itself holds only settings, and so can
    /// serve many runs at once.
    /// </summary>
    internal abstract Market Open(Community community);
}

/// <summary>The key of a setting with which a design cannot run, and what the user can do about it.</summary>
internal sealed record UnsuitableSetting(string Key, string Advice);
