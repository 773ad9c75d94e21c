namespace Commonwatt;

/// <summary>The experiment of the pool thesis's chapter 7: four scenarios, each without and with a cartel.</summary>
/// <param name="Scenarios">In the order of their numbers.</param>
/// <param name="Cartel">The ids of its members.</param>
/// <param name="Watched">The member whose battery and offers the report follows.</param>
internal sealed record PoolStudy(PoolScenario[] Scenarios, IReadOnlyList<string> Cartel, Member Watched)
{
    private const int CartelSize = 7;
    private const int FewBatteries = 8;

    private static readonly Setup[] Setups =
    [
        new(Number: 1, SelfConsumption: true, PoolPricing.OwnLoad),
        new(Number: 2, SelfConsumption: true, PoolPricing.SystemLoad),
        new(Number: 3, SelfConsumption: false, PoolPricing.OwnLoad),
        new(Number: 4, SelfConsumption: false, PoolPricing.SystemLoad),
    ];

    /// <summary>Runs it on a made-up town like the thesis's, under the thesis's rules.</summary>
    public static PoolStudy OnSample(int seed, SettlementOptions options)
    {
        var rules = PoolRules.From(new Settings()) with { Cartel = PoolTown.Cartel };
        return Run(setup => PoolTown.Create(seed, setup.SelfConsumption), rules, options);
    }

    /// <summary>Runs it on any community. Unless the pool names a cartel, the largest generators form it.</summary>
    public static PoolStudy On(Community community, Pool pool, SettlementOptions options)
    {
        var rules = pool.Rules;
        if (rules.Cartel.Count == 0)
            rules = rules with { Cartel = LargestGenerators(community, options) };

        return Run(_ => community, rules, options);
    }

    /// <summary>The scenario that has this number in the thesis.</summary>
    public PoolScenario Scenario(int number) => Scenarios[number - 1];

    public IReadOnlyList<CheckedClaim> CheckClaims() => new PoolClaims(this).CheckAll();

    /// <summary>The ids of the seven largest generators, or of the larger half of a small community.</summary>
    private static List<string> LargestGenerators(Community community, SettlementOptions options)
    {
        var count = Math.Min(CartelSize, (community.Members.Count + 1) / 2);
        var bills = community.Settle(new NoTrade(), options).Bills;

        return [.. bills.OrderByDescending(bill => bill.GeneratedKwh).Take(count).Select(bill => bill.Member.Id)];
    }

    private static PoolStudy Run(Func<Setup, Community> communityFor, PoolRules rules, SettlementOptions options)
    {
        // Every scenario has the same members.
        var members = communityFor(Setups[0]).Members;
        var watched = MemberToWatch(members, rules.Cartel);
        var watching = rules with { WatchedMember = watched };

        var scenarios = Work.Map(Setups, setup => Settle(setup, communityFor(setup), watching, options));
        return new PoolStudy(scenarios, rules.Cartel, members[watched]);
    }

    /// <summary>
    /// The best member to watch has a battery and is outside the cartel. This is the index of the first such member, or
    /// of the second where more than a few have batteries. Either shows the market as well as the other. The rule
    /// stays as it is because the study's results name the member.
    /// </summary>
    private static int MemberToWatch(IReadOnlyList<Member> members, IReadOnlyList<string> cartel)
    {
        var bestFirst = Enumerable
            .Range(0, members.Count)
            .OrderBy(member => members[member].Battery is null)
            .ThenBy(member => cartel.Contains(members[member].Id));

        var batteries = members.Count(member => member.Battery is not null);
        return bestFirst.ElementAt(batteries > FewBatteries ? 1 : 0);
    }

    private static PoolScenario Settle(Setup setup, Community community, PoolRules rules, SettlementOptions options)
    {
        var withCartel = rules with { SelfConsumption = setup.SelfConsumption, Pricing = setup.Pricing };
        var withoutCartel = withCartel with { Cartel = [] };

        return new PoolScenario(
            setup.Number,
            withoutCartel,
            WithoutCartel: community.Settle(new Pool(withoutCartel), options),
            WithCartel: community.Settle(new Pool(withCartel), options)
        );
    }

    /// <summary>The rules in which the scenarios differ.</summary>
    private sealed record Setup(int Number, bool SelfConsumption, PoolPricing Pricing);
}
