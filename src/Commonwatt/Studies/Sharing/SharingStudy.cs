namespace Commonwatt;

/// <summary>The experiment of the sharing paper's section 4.</summary>
/// <param name="Equal">The scenario in which all members have the same grid prices.</param>
/// <param name="Unequal">The scenario in which each has its own.</param>
internal sealed record SharingStudy(SharingScenario Equal, SharingScenario Unequal)
{
    private const int SampleHomes = 50;
    private const int SampleDays = 365;
    private const int SampleMinutes = 60;

    // The paper's Table 2.
    private static readonly PrintedScenario PrintedForEqualPrices = new(
        BillSharing: new(SelfConsumption: 33.24m, Trading: 3.58m, Consumers: 260.44m),
        PriceBased: new(SelfConsumption: 33.24m, Trading: 3.58m, Consumers: 50),
        SurplusBased: new(SelfConsumption: 33.24m, Trading: 3.58m, Consumers: 50)
    );

    private static readonly PrintedScenario PrintedForUnequalPrices = new(
        BillSharing: new(SelfConsumption: 36.83m, Trading: 3.26m, Consumers: 258.36m),
        PriceBased: new(SelfConsumption: 36.83m, Trading: 3.26m, Consumers: 50.36m),
        SurplusBased: new(SelfConsumption: 36.83m, Trading: 3.26m, Consumers: 50)
    );

    /// <summary>Fifty made-up homes with equal shares of a roof that makes half of what they use.</summary>
    public static Community Sample(int seed)
    {
        var village = Village.Create(SampleHomes, SampleDays, SampleMinutes, seed);
        var consumedKwh = village.Settle(new NoTrade()).ConsumedKwh;

        var roofColumn = village.Generation.ColumnsOf([Village.RoofId])[0];
        var roofKwh = new decimal[village.Timeline.Count];
        for (var interval = 0; interval < roofKwh.Length; interval++)
            roofKwh[interval] = village.Generation[interval][roofColumn].Kwh;

        return village with
        {
            Name = "50 sample homes and one roof",
            Members = [.. village.MemberIds.Select(id => new Member { Id = id })],
            Generation = Readings.FromKwh((Village.RoofId, roofKwh)),
            Plants = [new Plant { Id = Village.RoofId, Scale = consumedKwh / 2 / roofKwh.Sum() }],
        };
    }

    /// <summary>Runs it on a community, whose members' own prices and rules of support are set aside.</summary>
    public static SharingStudy Run(Community community, SettlementOptions options)
    {
        var equal = community with
        {
            Members = [.. community.Members.Select(WithoutOwnPrices)],
            Support = SupportRules.Default,
        };
        var unequal = WithUnequalPrices(equal, options);

        return new SharingStudy(
            SharingScenario.Run(equal, PrintedForEqualPrices, options),
            SharingScenario.Run(unequal, PrintedForUnequalPrices, options)
        );
    }

    public IReadOnlyList<CheckedClaim> CheckClaims() => new SharingClaims(Equal, Unequal).CheckAll();

    private static Member WithoutOwnPrices(Member member) =>
        member with
        {
            BuyPrice = null,
            SellPrice = null,
            BuyFactor = 1,
            SellFactor = 1,
        };

    /// <summary>Unequal prices spread evenly by 50% either way, and are better for those who use more.</summary>
    private static Community WithUnequalPrices(Community community, SettlementOptions options)
    {
        var bills = community.Settle(new NoTrade(), options).Bills;
        var leastUseFirst = bills.OrderBy(bill => bill.ConsumedKwh).Select(bill => bill.Member);
        var lastRank = bills.Count - 1;

        var members = new List<Member>();
        foreach (var (rank, member) in leastUseFirst.Index())
        {
            var advantage = lastRank > 0 ? (decimal)rank / lastRank - 0.5m : 0;
            members.Add(member with { BuyFactor = 1 - advantage, SellFactor = 1 + advantage });
        }

        return community with
        {
            Members = members,
        };
    }
}
