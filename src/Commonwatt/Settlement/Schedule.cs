namespace Commonwatt;

/// <summary>Consecutive intervals in which neither the terms nor the design change.</summary>
/// <param name="Period">The intervals.</param>
/// <param name="Terms">The community as it stands in them.</param>
/// <param name="Design">The design in force.</param>
internal sealed record Stretch(Period Period, Community Terms, Design Design);

/// <summary>
/// A community and a design that have been checked, with their timeline cut at every change. Nothing that works on one
/// <see cref="Stretch"/> needs to know that terms have dates.
/// </summary>
internal sealed class Schedule
{
    private readonly List<Stretch> stretches = [];

    /// <exception cref="InputException">
    /// The community's parts do not fit together, or do not suit the design.
    /// </exception>
    public Schedule(Community community, Design design)
    {
        CommunityCheck.Run(community);

        Community = community;
        Terms = community.Terms();

        var timeline = community.Timeline;
        foreach (var terms in Terms.During(timeline.AllDays))
        {
            foreach (var (days, inForce) in design.Versions.During(terms.Days))
            {
                CheckSuits(inForce, terms.Value, days);
                stretches.Add(new Stretch(timeline.Days(days), terms.Value, inForce));
            }
        }
    }

    /// <summary>The community with all its changes.</summary>
    public Community Community { get; }

    /// <inheritdoc cref="Community.Terms"/>
    public Dated<Community> Terms { get; }

    /// <summary>The stretches, in the order of time. They cover the whole timeline.</summary>
    public IReadOnlyList<Stretch> Stretches => stretches;

    /// <summary>The stretches that have intervals of a period.</summary>
    public List<Stretch> During(Period period) => stretches.FindAll(stretch => stretch.Period.Within(period).Count > 0);

    /// <summary>Whether, in a period, the pool ever prices its offers without regard to the grid's prices.</summary>
    public bool HasUnscaledPool(Period period) =>
        During(period).Exists(stretch => stretch.Design is Pool { Rules.Scale: PoolScale.None });

    /// <summary>What the members save by in a period.</summary>
    public Benefit BenefitIn(Period period)
    {
        var designs = During(period).ConvertAll(stretch => stretch.Design);
        if (designs.TrueForAll(design => design is VirtualSharing))
            return Benefit.VirtualSharing;

        var onlySharesPlants = Community.Plants.Count > 0 && designs.TrueForAll(design => design is NoTrade);
        return onlySharesPlants ? Benefit.Generation : Benefit.Trading;
    }

    private static void CheckSuits(Design design, Community terms, DayRange days)
    {
        if (design.UnsuitableFor(terms, days) is { } setting)
        {
            throw new InputException(
                $"The design {design.Name} cannot run, because of {setting.Key}. {setting.Advice}"
            );
        }

        foreach (var price in design.Prices)
        {
            if (price?.Misfit(terms.Timeline.Count) is { } problem)
                throw new InputException(problem);
        }
    }
}
