namespace Commonwatt;

/// <summary>A figure under the paper's rules, as the paper prints it, and under the sound rules.</summary>
internal sealed record TwoTierFigure(string Design, string Measure, decimal? Printed, decimal Published, decimal Sound);

/// <summary>The two-tier paper's day under both priorities and its three settlements.</summary>
internal sealed record TwoTierStudy(IReadOnlyList<TwoTierFigure> Figures, Settlement Published, Settlement Sound)
{
    private static readonly Pricing[] Settlements = [Pricing.ClearingPrice, Pricing.Bid, Pricing.Ask];

    // In the order of Measures: the paper's Tables 3, 7, 11, 15, 19, 23 and 28. It prints no savings of the whole community.
    private static readonly Dictionary<string, decimal?[]> Paper = new()
    {
        ["merit-order"] =
        [
            154.10m,
            80.36m,
            84.20m,
            69.28m,
            1.79m,
            0.75m,
            21.28m,
            10.77m,
            8.39m,
            10.23m,
            4.37m,
            null,
            null,
        ],
        ["first-come"] = [156.40m, 71.11m, 83.54m, 71.11m, 0.72m, 0.72m, 7.67m, 3.61m, 2.99m, 3.61m, null, null, null],
    };

    /// <param name="community">The paper's microgrid, or another community.</param>
    /// <param name="settings">The case's settings.</param>
    /// <param name="isPapers">Whether the printed figures apply.</param>
    /// <param name="options">To cancel by.</param>
    public static TwoTierStudy Run(Community community, Settings settings, bool isPapers, SettlementOptions options)
    {
        Settlement Settle(string design, AuctionRules rules, Pricing pricing, params string[] tiers) =>
            community.Settle(
                DesignList.Chosen(
                    settings.With(
                        (DesignList.Key, design),
                        ("auction.rules", Keyword.Of(rules)),
                        (TwoTier.SettlementKey, Keyword.Of(pricing)),
                        ("auction.tiers", tiers)
                    )
                ),
                options
            );

        (string Name, decimal Value)[] Measures(string design, AuctionRules rules)
        {
            var runs = Work.Map(Settlements, pricing => Settle(design, rules, pricing, "vulnerable", "fee"));
            IEnumerable<(string, decimal)> Tier(Tier tier, string name) =>
                [
                    ($"{name}, kWh", runs[0].Auction![tier].Energy.Kwh),
                    .. Settlements
                        .Zip(runs, (pricing, run) =>
                            ($"{name}, value at {Keyword.Of(pricing)}", run.Auction![tier].Value.Amount)
                        )
                        .Skip(tier == Commonwatt.Tier.Vulnerable ? 2 : 0),
                ];
            return
            [
                .. Tier(Commonwatt.Tier.Primary, "Primary market"),
                .. Tier(Commonwatt.Tier.Vulnerable, "Vulnerable tier"),
                .. Tier(Commonwatt.Tier.Fee, "Fee tier"),
                (
                    "Invited tier in place of the fee tier, kWh",
                    Settle(design, rules, Pricing.ClearingPrice, "vulnerable", "invited")
                        .Auction![Commonwatt.Tier.Invited]
                        .Energy.Kwh
                ),
                ("Savings at clearing-price", runs[0].Savings),
                ("Members worse off at clearing-price", runs[0].MembersWorseOff),
            ];
        }

        return new TwoTierStudy(
            [
                .. Paper.SelectMany(design =>
                    Measures(design.Key, AuctionRules.Published)
                        .Zip(Measures(design.Key, AuctionRules.Sound), design.Value)
                        .Select(row => new TwoTierFigure(
                            design.Key,
                            row.First.Name,
                            isPapers ? row.Third : null,
                            row.First.Value,
                            row.Second.Value
                        ))
                ),
            ],
            Settle("merit-order", AuctionRules.Published, Pricing.ClearingPrice, "vulnerable", "fee"),
            Settle("merit-order", AuctionRules.Sound, Pricing.ClearingPrice, "vulnerable", "fee")
        );
    }
}
