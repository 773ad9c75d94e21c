namespace Commonwatt.Reports;

internal static class TwoTierStudyReport
{
    public static Report Of(TwoTierStudy study)
    {
        var (published, sound, currency) = (study.Published, study.Sound, study.Sound.Community.Currency);
        return new Report(
            "The two-tier market",
            $"{sound.Community.Name}, {Words.Days(sound)}",
            [
                new Paragraphs(
                    "The experiment of New Market Model with Social and Commercial Tiers for Improved Prosumer Trading in Microgrids, by Neagu, Ivanov, Grigoras, Gavrilas and Istrate.",
                    "The paper's tables match bids with asks above them, and resell the unfilled part of each bid, which nobody bought. The published rules do the same, "
                        + "to reproduce those tables. The sound rules do neither.",
                    $"Under merit order, the sound rules trade {Words.Kwh(sound.TradedKwh)} in place of {Words.Kwh(published.TradedKwh)}. The community saves "
                        + $"{Words.Money(sound.Savings, currency)} in place of {Words.Money(published.Savings, currency)}, "
                        + $"with {Words.Count(sound.MembersWorseOff, "member")} worse off in place of {published.MembersWorseOff}."
                ),
                new Warnings(sound.Warnings),
                .. Tables(study),
                AuctionSection.Volumes(published, published.Auction!, "Merit order under the published rules"),
                AuctionSection.Volumes(sound, sound.Auction!, "Merit order under the sound rules"),
                new Chart(
                    "What each member saves under merit order",
                    currency,
                    sound.Bills.Select(bill => bill.Member.DisplayName),
                    new Plot("Published rules", Mark.Bars, published.Bills.Select(bill => bill.Savings), Colour.Orange),
                    new Plot("Sound rules", Mark.Bars, sound.Bills.Select(bill => bill.Savings), Colour.Blue)
                )
                {
                    Note = "At the clearing price.",
                },
            ]
        );
    }

    public static IEnumerable<Grid> Tables(TwoTierStudy study) =>
        study
            .Figures.GroupBy(figure => figure.Design)
            .Select(design => new Grid(
                Words.Sentence(design.Key.Replace('-', ' ')),
                [design.Key, "Printed", "Published rules", "Sound rules"],
                [
                    .. design.Select(figure =>
                        (string[])
                            [
                                figure.Measure,
                                .. new[] { figure.Printed, figure.Published, figure.Sound }.Select(value =>
                                    Words.Number(
                                        value,
                                        figure.Measure.StartsWith("Members", StringComparison.Ordinal) ? 0 : 2
                                    )
                                ),
                            ]
                    ),
                ]
            )
            {
                Note =
                    design.Key == "first-come" && design.Any(figure => figure.Printed is not null)
                        ? "The paper does not give its order of arrival, so only the primary market's kWh must agree. Its value of the vulnerable tier repeats the kWh."
                        : "",
            });
}
