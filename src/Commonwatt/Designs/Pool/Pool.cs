namespace Commonwatt;

/// <summary>
/// The household pool of the thesis "Local Electricity Markets", chapters 5 and 6. It is a single-sided auction:
/// sellers offer their fresh and stored energy in blocks, and demand takes the cheapest at any price.
/// </summary>
internal sealed class Pool(PoolRules rules) : Design
{
    public Pool(Settings settings)
        : this(PoolRules.From(settings)) { }

    public override string Name => "pool";

    public PoolRules Rules => rules;

    /// <summary>Offers are priced by the load, as a share of the day's peak.</summary>
    internal override bool NeedsWholeDays => true;

    internal override bool IsMemoryless => false;

    internal override Market Open(Community community)
    {
        var strangers = rules.Cartel.Except(community.MemberIds).Take(Findings.MaxErrors).ToList();
        if (strangers.Count > 0)
            throw new InputException(strangers.ConvertAll(id => StrangerProblem(id, community)));

        return new PoolMarket(rules, community);
    }

    private static string StrangerProblem(string id, Community community) =>
        $"pool.cartel has {UserText.Quote(id)}, who is not a member. "
        + $"Correct or remove it.{Spelling.Hint(id, community.MemberIds)}";
}
