namespace Commonwatt;

/// <summary>One design's figure as the paper prints it, under the paper's rules, and under the sound rules.</summary>
internal sealed record TwoTierFigure(
    string Design,
    TwoTierMeasure Measure,
    decimal? Printed,
    decimal UnderPapersRules,
    decimal UnderSoundRules
);

/// <summary>The two-tier paper's day under both of its priorities and its three pricings.</summary>
/// <param name="Figures">Those of merit order, and then those of first come.</param>
/// <param name="Published">Merit order at the clearing price, under the paper's rules.</param>
/// <param name="Sound">The same under the sound rules.</param>
internal sealed record TwoTierStudy(IReadOnlyList<TwoTierFigure> Figures, Settlement Published, Settlement Sound)
{
    public const string MeritOrder = "merit-order";
    public const string FirstCome = "first-come";

    /// <param name="community">The paper's microgrid, or another community.</param>
    /// <param name="settings">The case's settings.</param>
    /// <param name="isPapersMicrogrid">Whether it is the paper's microgrid, so that the printed figures apply.</param>
    /// <param name="options">To cancel by.</param>
    public static TwoTierStudy Run(
        Community community,
        Settings settings,
        bool isPapersMicrogrid,
        SettlementOptions options
    )
    {
        var meritOrder = Settle(MeritOrder);
        var firstCome = Settle(FirstCome);

        List<TwoTierFigure> figures =
        [
            .. meritOrder.Figures(measure => isPapersMicrogrid ? measure.PrintedForMeritOrder : null),
            .. firstCome.Figures(measure => isPapersMicrogrid ? measure.PrintedForFirstCome : null),
        ];
        return new TwoTierStudy(figures, meritOrder.Published.AtClearingPrice, meritOrder.Sound.AtClearingPrice);

        UnderBothRules Settle(string design) =>
            new(
                design,
                TwoTierRuns.Of(community, settings, design, AuctionRules.Published, options),
                TwoTierRuns.Of(community, settings, design, AuctionRules.Sound, options)
            );
    }

    /// <summary>One design's settlements under the paper's rules and under the sound ones.</summary>
    private sealed record UnderBothRules(string Design, TwoTierRuns Published, TwoTierRuns Sound)
    {
        public IEnumerable<TwoTierFigure> Figures(Func<TwoTierMeasure, decimal?> printed) =>
            TwoTierMeasure.All.Select(measure => new TwoTierFigure(
                Design,
                measure,
                printed(measure),
                measure.ValueIn(Published),
                measure.ValueIn(Sound)
            ));
    }
}
