namespace Commonwatt;

/// <summary>The rules of a local market: who trades with whom, and at what price.</summary>
public abstract class Design
{
    private protected Design() { }

    /// <summary>Its name in settings and results, such as <c>price-based</c>.</summary>
    public abstract string Name { get; }

    /// <summary>The settings that it was chosen from, if it was. A ledger records them.</summary>
    internal Settings? ChosenFrom { get; set; }

    /// <summary>A setting that keeps this design from running, though it suits others. Null if there is none.</summary>
    internal virtual UnsuitableSetting? Unsuitable => null;

    /// <summary>Whether an interval's trades depend on the readings of its whole local day, later ones too.</summary>
    internal virtual bool NeedsWholeDays => false;

    /// <summary>
    /// Whether its market carries nothing from one interval to the next, and keeps no log. Intervals can then be
    /// skipped, and several such markets can share out the time among threads.
    /// </summary>
    internal virtual bool IsMemoryless => true;

    /// <summary>Who or what decides how much each member trades.</summary>
    internal virtual Sharer SharedBy => Sharer.Market;

    /// <summary>The prices among its settings.</summary>
    internal virtual IEnumerable<Tariff?> Prices => [];

    /// <summary>What a person should know about any result of it.</summary>
    internal virtual IEnumerable<string> Warnings => [];

    /// <summary>The design in force on each day. Unless it was made by <see cref="Then"/>, that is itself.</summary>
    internal virtual Dated<Design> Versions => new(this);

    /// <summary>Any of the built-in designs.</summary>
    /// <param name="name">Such as <c>pool</c>.</param>
    /// <param name="settings">
    /// As in community.toml, such as <c>("pool.blocks", 4)</c>. A value is a number, a string, a bool or an array of
    /// those. A price such as <c>market.price</c> may also be a <see cref="Tariff"/>.
    /// </param>
    /// <exception cref="InputException">The name or a setting is unknown or wrong.</exception>
    public static Design Named(string name, params (string Key, object Value)[] settings)
    {
        var given = new Settings().With([.. settings, (DesignList.Key, name)]);
        return given.Checked(all => DesignList.Chosen(all));
    }

    /// <summary>This design until a local day, and another from that day on.</summary>
    /// <param name="from">The first day of the other.</param>
    /// <param name="next">Another design, or this one with other settings.</param>
    public Design Then(DateOnly from, Design next)
    {
        var versions = Versions;
        foreach (var (days, design) in next.Versions.During(DayRange.Between(from, last: null)))
            versions = versions.Then(days.First, design);

        return DatedDesign.Of(versions);
    }

    /// <summary>Its name on some days. If it changes on them, that is such as "pool, then dynamic-key".</summary>
    internal string NameOn(DayRange days)
    {
        var names = Versions.During(days).Select(version => version.Value.Name);
        return string.Join(", then ", names.Distinct());
    }

    /// <summary>As <see cref="Unsuitable"/>, but for a community that has the same terms on some days.</summary>
    internal virtual UnsuitableSetting? UnsuitableFor(Community community, DayRange days) => null;

    /// <summary>
    /// Starts a market for one run through a community's intervals. The design itself holds only settings, and so can
    /// serve many runs at once.
    /// </summary>
    internal abstract Market Open(Community community);
}

/// <summary>The key of a setting with which a design cannot run, and what the user can do about it.</summary>
internal sealed record UnsuitableSetting(string Key, string Advice)
{
    /// <summary>Whether the design needs an input that most communities lack, so that it is not missed.</summary>
    public bool IsForLackOfInput { get; init; }
}

/// <summary>Who or what decides how much each member trades under a design.</summary>
internal enum Sharer
{
    /// <summary>A market, in which prices have a say.</summary>
    Market,

    /// <summary>A fixed rule, such as grid operators apply.</summary>
    Key,

    /// <summary>The grid operator's files.</summary>
    Operator,
}
