namespace Commonwatt.Reports;

internal static class ComparisonReport
{
    public static Report Of(IReadOnlyList<Comparison> designs)
    {
        var first = designs[0].Settlement;
        var (currency, ranked) = (
            first.Community.Currency,
            designs.OrderByDescending(design => design.Settlement.Savings).ToList()
        );
        Chart Bars(string title, string unit, string note, Func<Comparison, double?> value, Colour colour) =>
            new(
                title,
                unit,
                ranked.Select(design => design.Design),
                new Plot(title, Mark.Bars, ranked.Select(value), colour)
            )
            {
                Half = true,
                Note = note,
            };

        return new Report(
            first.Community.Name,
            $"{Words.Count(designs.Count, "market design")} for {Words.Count(first.Bills.Count, "member")}, {Words.Days(first)}",
            [
                new Paragraphs([.. Advice(designs)]),
                new Warnings([.. designs.SelectMany(design => design.Settlement.Warnings).Distinct()]),
                Bars(
                    "What the community saves",
                    currency,
                    "Against the same panels and batteries with no local market.",
                    design => (double)design.Settlement.Savings,
                    Colour.Blue
                ),
                Bars(
                    "The worst loss of one member",
                    currency,
                    "No bar means that nobody loses.",
                    design => (double)design.WorstLoss,
                    Colour.Vermilion
                ),
                Bars(
                    "How unequal the savings are",
                    "Gini index",
                    "0 means that everyone saves the same.",
                    design => design.Gini,
                    Colour.Orange
                ),
                Bars(
                    "The share that goes to those in need",
                    "%",
                    "The rest goes to those with a surplus. Above 100, they lose.",
                    design => 100 * design.ConsumersShare,
                    Colour.Green
                ),
                new Chart(
                    "What one member saves under each design",
                    currency,
                    ranked.Select(design => design.Design),
                    [
                        .. first.Bills.Select(
                            (bill, i) =>
                                new Plot(
                                    Words.Name(bill.Member),
                                    Mark.Bars,
                                    ranked.Select(design => design.Settlement.Bills[i].Savings),
                                    Colour.Blue
                                )
                        ),
                    ]
                )
                {
                    Pick = "Member",
                },
                Overview(designs),
                new Grid(
                    "Fairness",
                    [
                        "Design",
                        "To those in need, %",
                        "Gini index",
                        "Quality of service",
                        "Quality of experience",
                        "From the Shapley value, %",
                        "A group gains by leaving",
                    ],
                    [
                        .. designs.Select(design =>
                            (string[])
                                [
                                    design.Design,
                                    Words.Number(100 * design.ConsumersShare, 1),
                                    Words.Number(design.Gini, 2),
                                    Words.Number(design.QualityOfService, 2),
                                    Words.Number(design.QualityOfExperience, 2),
                                    Words.Number(100 * design.ShapleyDistance, 1),
                                    design.LeavingGain > 0
                                        ? $"{Words.Money((decimal)design.LeavingGain, currency)}, for {Words.Count(design.Leavers.Members.Length, "member")}"
                                    : design.Game.IsExact ? "no"
                                    : "none found",
                                ]
                        ),
                    ]
                )
                {
                    Note =
                        "Quality of service is 1 if all trade as much, and quality of experience if all pay the same price. The Shapley value gives each member what it adds on average; "
                        + "the figure is the share of the savings that would have to change hands to match it. "
                        + (
                            designs[0].Game.IsExact
                                ? "Both of the last two columns are exact."
                                : $"It is sampled, and good to {Words.Number(100 * designs[0].ShapleyError, 1)} points. Groups are sampled too: another might gain more."
                        ),
                },
            ]
        );
    }

    public static Grid Overview(IReadOnlyList<Comparison> designs) =>
        new(
            "The designs",
            ["Design", "Traded kWh", "Savings", "Self-sufficiency, %", "Members worse off", "Worst loss"],
            [
                .. designs.Select(design =>
                    (string[])
                        [
                            design.Design,
                            Words.Number(design.Settlement.TradedKwh, 0),
                            Words.Number(design.Settlement.Savings, 2),
                            Words.Number(100 * design.SelfSufficiency, 1),
                            $"{design.Settlement.MembersWorseOff}",
                            Words.Number(design.WorstLoss, 2),
                        ]
                ),
            ]
        )
        {
            Note =
                $"Money in {designs[0].Settlement.Community.Currency}. Each design's bills are in the folder of its name.",
        };

    /// <summary>A few sentences that a residents' meeting can act on.</summary>
    public static IEnumerable<string> Advice(IReadOnlyList<Comparison> designs)
    {
        var (most, currency) = (
            designs.Max(design => design.Settlement.Savings),
            designs[0].Settlement.Community.Currency
        );
        static string Names(IEnumerable<Comparison> some) => Words.List([.. some.Select(design => design.Design)]);

        // Totals of rounded bills differ by cents.
        static bool AsGood(Comparison design, decimal savings) =>
            design.Settlement.Savings >= Math.Max(savings - 0.01m * design.Settlement.Bills.Count, 0.99m * savings);
        var best = designs.Where(design => AsGood(design, most)).ToList();
        var safe = designs
            .Where(design => design.Settlement is { MembersWorseOff: 0, Savings: > 0 })
            .OrderByDescending(design => design.Settlement.Savings)
            .ToList();
        yield return most <= 0
            ? "No design saves this community anything: nobody has a surplus to sell more cheaply while a neighbour needs it."
        : best.Count == 1 ? $"The design {Names(best)} saves the community most: {Words.Money(most, currency)}."
        : $"The community can save about {Words.Money(most, currency)} by trading. {Words.Count(best.Count, "design")} save that much: {Names(best)}.";
        if (best.Intersect(safe).ToList() is [_, ..] both)
        {
            yield return both.Count == 1
                ? $"{(best.Count == 1 ? "It" : $"Of those, {Names(both)}")} leaves nobody worse off."
                : $"Of those, {Names(both)} leave nobody worse off. The savings are spread most evenly under {both.MinBy(design => Math.Round(design.Gini ?? 0, 2))!.Design}.";
        }
        else if (safe is [var safest, ..])
        {
            yield return $"With nobody worse off, the most is {Words.Money(safest.Settlement.Savings, currency)}, under {Names(safe.Where(design => AsGood(design, safest.Settlement.Savings)))}.";
        }

        foreach (var design in designs.Where(design => design.Settlement.MembersWorseOff > 0))
        {
            var losers = design
                .Settlement.Bills.Where(bill => bill.IsWorseOff)
                .OrderBy(bill => bill.Savings)
                .Select(bill => $"{Words.Name(bill.Member)} loses {Words.Money(-bill.Savings, currency)}")
                .ToList();
            yield return $"Under {design.Design}, {Words.Count(losers.Count, "member")} {(losers.Count == 1 ? "is" : "are")} worse off than without trading: "
                + Words.List([
                    .. losers.Take(3),
                    .. losers.Count > 3
                        ? [$"{losers.Count - 3} more {(losers.Count == 4 ? "loses" : "lose")} less"]
                        : (string[])[],
                ])
                + ".";
        }
    }
}
