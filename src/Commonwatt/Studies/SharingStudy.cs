namespace Commonwatt;

/// <summary>One method under one scenario of prices.</summary>
internal sealed record SharingRun(
    Settlement Settlement,
    SideSavings Sides,
    (decimal SelfConsumption, decimal Trading, decimal Consumers) Printed
)
{
    /// <summary>What generation saves without trading, as a share of the cost without any.</summary>
    public decimal? SelfConsumption =>
        Settlement.CostGridOnly > 0 ? 1 - Settlement.CostNoTrade / Settlement.CostGridOnly : null;

    public decimal? Trading => Settlement.CostGridOnly > 0 ? Settlement.Savings / Settlement.CostGridOnly : null;
}

/// <summary>The experiment of the sharing paper's section 4. Each scenario has bill-sharing, price-based and surplus-based.</summary>
internal sealed record SharingStudy(SharingRun[] Equal, SharingRun[] Unequal)
{
    private const int Homes = 50;

    /// <summary>Fifty made-up homes with equal shares of a roof that makes half of what they use.</summary>
    public static Community Sample(int seed)
    {
        var village = Village.Create(Homes, 365, 60, seed);
        var roof = village.Generation.ColumnsOf(["roof"])[0];
        decimal[] output =
        [
            .. Enumerable.Range(0, village.Timeline.Count).Select(interval => village.Generation[interval][roof].Kwh),
        ];
        return village with
        {
            Name = "50 sample homes and one roof",
            Members = [.. village.MemberIds.Select(id => new Member { Id = id })],
            Generation = Readings.FromKwh(("roof", output)),
            Plants = [new Plant { Id = "roof", Scale = village.Settle(new NoTrade()).ConsumedKwh / 2 / output.Sum() }],
        };
    }

    /// <summary>Unequal prices spread evenly by 50% either way, and are better for those who use more.</summary>
    public static SharingStudy Run(Community community, SettlementOptions options)
    {
        var equal = community with
        {
            Members =
            [
                .. community.Members.Select(member =>
                    member with
                    {
                        BuyPrice = null,
                        SellPrice = null,
                        BuyFactor = 1,
                        SellFactor = 1,
                    }
                ),
            ],
            Support = SupportRules.Default,
        };
        var byUse = equal
            .Settle(new NoTrade(), options)
            .Bills.OrderBy(bill => bill.ConsumedKwh)
            .Select(bill => bill.Member)
            .ToList();
        decimal Spread(int rank) => byUse.Count > 1 ? (decimal)rank / (byUse.Count - 1) - 0.5m : 0;
        var unequal = equal with
        {
            Members =
            [
                .. byUse.Select(
                    (member, rank) => member with { BuyFactor = 1 - Spread(rank), SellFactor = 1 + Spread(rank) }
                ),
            ],
        };

        // The paper's Table 2, in per cent.
        return new SharingStudy(
            Methods(equal, 33.24m, 3.58m, [260.44m, 50, 50]),
            Methods(unequal, 36.83m, 3.26m, [258.36m, 50.36m, 50])
        );

        SharingRun[] Methods(Community homes, decimal selfConsumption, decimal trading, decimal[] consumers) =>
            Work.Map([0, 1, 2], method =>
            {
                var sides = new SideSavings(homes.Members.Count);
                Design design = method switch
                {
                    0 => new BillSharing(),
                    1 => new PriceBased(),
                    _ => new SurplusBased(),
                };
                var settlement = new SettlementRun(homes, design, options).Settle(sides.Watch);
                return new SharingRun(settlement, sides, (selfConsumption, trading, consumers[method]));
            });
    }

    public IEnumerable<Finding> Findings()
    {
        SharingRun[] fair = [Equal[1], Equal[2], Unequal[1], Unequal[2]];
        static string Shares(IEnumerable<SharingRun> runs) =>
            string.Join(
                ", ",
                runs.Select(run => FormattableString.Invariant($"{100 * run.Sides.ConsumersShare:0.0}%"))
            );
        var apart = Equal[1]
            .Settlement.Bills.Zip(Equal[2].Settlement.Bills, (a, b) => Math.Abs(a.Savings - b.Savings))
            .Max();
        var traded = Equal[1].Sides.ConsumersShare is not null;
        yield return new Finding(
            "Price-based and surplus-based leave no member worse off.",
            fair.All(run => run.Settlement.MembersWorseOff == 0),
            $"{fair.Sum(run => run.Settlement.MembersWorseOff)} worse off"
        );
        yield return new Finding(
            "Under equal prices the two are identical.",
            apart <= 0.01m,
            FormattableString.Invariant($"savings differ by at most {apart:0.00}")
        );
        yield return new Finding(
            "Under equal prices they give net consumers and net producers half each.",
            traded ? fair[..2].All(run => Math.Abs(run.Sides.ConsumersShare!.Value - 0.5) < 0.001) : null,
            $"consumers get {Shares(fair[..2])}"
        );
        yield return new Finding(
            "Bill-sharing makes net producers worse off.",
            traded ? Equal[0].Sides.ConsumersShare > 1 && Unequal[0].Sides.ConsumersShare > 1 : null,
            $"consumers get {Shares([Equal[0], Unequal[0]])}"
        );
    }
}
