namespace Commonwatt.Reports;

/// <summary>The report of the two-tier paper's experiment, which sets its rules beside the sound ones.</summary>
internal static class TwoTierStudyReport
{
    private const string Introduction =
        "The experiment of New Market Model with Social and Commercial Tiers for Improved Prosumer Trading in "
        + "Microgrids, by Neagu, Ivanov, Grigoras, Gavrilas and Istrate.";

    private const string AboutTheRules =
        "The paper's tables match bids with asks above them, and resell the unfilled part of each bid, which nobody "
        + "bought. The published rules do the same, to reproduce those tables. The sound rules do neither.";

    private const string AboutFirstCome =
        "The paper does not give its order of arrival, so only the primary market's kWh must agree. "
        + "Its value of the vulnerable tier repeats the kWh.";

    public static Report Of(TwoTierStudy study)
    {
        Block[] blocks =
        [
            new Paragraphs(Introduction, AboutTheRules, Difference(study.Published, study.Sound)),
            new Warnings(study.Sound.Warnings),
            .. Tables(study),
            AuctionSection.Volumes(study.Published, "Merit order under the published rules"),
            AuctionSection.Volumes(study.Sound, "Merit order under the sound rules"),
            Savings(study.Published, study.Sound),
        ];
        return new Report("The two-tier market", $"{study.Sound.Community.Name}, {Words.Days(study.Sound)}", blocks);
    }

    /// <summary>A table for each design, whose first heading is the design's name.</summary>
    public static IEnumerable<Grid> Tables(TwoTierStudy study) =>
        study.Figures.GroupBy(figure => figure.Design).Select(figures => Table(figures.Key, figures));

    private static Grid Table(string design, IEnumerable<TwoTierFigure> figures)
    {
        var hasPrinted = figures.Any(figure => figure.Printed is not null);
        static int PlacesOf(TwoTierFigure figure) => figure.Measure.IsCount ? 0 : 2;

        return new GridBuilder<TwoTierFigure>(Words.Label(design), figures)
            .Text(design, figure => figure.Measure.Name)
            .Text("Printed", figure => Words.Number(figure.Printed, PlacesOf(figure)))
            .Text("Published rules", figure => Words.Number(figure.UnderPapersRules, PlacesOf(figure)))
            .Text("Sound rules", figure => Words.Number(figure.UnderSoundRules, PlacesOf(figure)))
            .Build(note: design == TwoTierStudy.FirstCome && hasPrinted ? AboutFirstCome : "");
    }

    private static string Difference(Settlement published, Settlement sound)
    {
        var currency = sound.Community.Currency;
        var traded = $"{Words.Kwh(sound.TradedKwh)} in place of {Words.Kwh(published.TradedKwh)}";
        var saved = $"{Words.Money(sound.Savings, currency)} in place of {Words.Money(published.Savings, currency)}";
        var losers = Words.Count(sound.MembersWorseOff, "member");

        return $"Under merit order, the sound rules trade {traded}. The community saves {saved}, "
            + $"with {losers} worse off in place of {published.MembersWorseOff}.";
    }

    private static Chart Savings(Settlement published, Settlement sound) =>
        new(
            "What each member saves under merit order",
            sound.Community.Currency,
            sound.Bills.Select(bill => bill.Member.DisplayName),
            new Plot("Published rules", Mark.Bars, published.Bills.Select(bill => bill.Savings), Colour.Orange),
            new Plot("Sound rules", Mark.Bars, sound.Bills.Select(bill => bill.Savings), Colour.Blue)
        )
        {
            Note = "At the clearing price.",
        };
}
