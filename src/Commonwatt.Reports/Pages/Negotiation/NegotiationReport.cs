namespace Commonwatt.Reports;

/// <summary>The report of a market that was negotiated for one period.</summary>
internal static class NegotiationReport
{
    private const int MostRoundsDrawn = 2000;

    // The ends of the logarithmic axis in charts.js.
    private const double LowestOnAxis = 1e-10;
    private const double HighestOnAxis = 1;

    public static Report Of(Negotiation negotiation, string name)
    {
        var final = negotiation.Final;
        var agents = WithoutIdleHubs(final);
        var classes = AgentClass.Group(agents);
        var participants = classes.FindAll(group => !group.HasOnlyHubs);

        List<Block> blocks =
        [
            Headline(negotiation),
            new Warnings(final.Warnings),
            TradeGraph.Of(final, AgentClass.SinglyIfFew(agents)),
            MarginalPrices(classes),
            Welfare(negotiation, participants),
        ];
        if (HasSupport(negotiation))
            blocks.Add(Funders(negotiation, participants));
        if (negotiation.Rounds.Count > 0)
            blocks.Add(Convergence(negotiation));
        blocks.Add(Totals(classes));

        return new Report(name, Subtitle(negotiation), blocks);
    }

    public static Figures Headline(Negotiation negotiation)
    {
        var final = negotiation.Final;
        var welfare = Words.Number(final.Welfare, places: Math.Abs(final.Welfare) < 100 ? 4 : 2);
        var trades = final.Trades.Count(trade => trade.Flow.Kwh >= MarketOutcome.Tiny);
        var deficit = Words.Number(negotiation.Free.Deficit, places: 2);
        var support = Words.Number(final.Funding.Paid, places: 2);
        var gap = FormattableString.Invariant($"{negotiation.Gap:0.0e0}");

        return new Figures(
            new("Welfare", welfare, "utility less costs and fees"),
            new("Traded", Words.Kwh((decimal)final.TradedKwh), $"in {Words.Count(trades, "trade")}"),
            new("Low-income deficit", deficit, $"of which support makes good {support}"),
            new("Duality gap", gap, $"after {Words.Count(negotiation.Iterations, "round")}")
        );
    }

    private static string Subtitle(Negotiation negotiation)
    {
        var agents = Words.Count(negotiation.Final.Agents.Length, "agent");
        var support =
            negotiation.Scheme == SupportScheme.None
                ? "without support"
                : $"with the support {Keyword.Of(negotiation.Scheme)}";

        return $"{agents}, solved by {Keyword.Of(negotiation.Solver)}, {support}";
    }

    private static List<AgentOutcome> WithoutIdleHubs(MarketOutcome market)
    {
        var trading = new HashSet<int>();
        foreach (var trade in market.Trades)
        {
            trading.Add(trade.Flow.Seller);
            trading.Add(trade.Flow.Buyer);
        }

        return [.. market.Agents.Where((outcome, agent) => outcome.Agent.Role != Role.Hub || trading.Contains(agent))];
    }

    /// <summary>Without a scheme, or without a deficit for it to make good, the free market is final.</summary>
    private static bool HasSupport(Negotiation negotiation) => negotiation.Final != negotiation.Free;

    private static Chart MarginalPrices(List<AgentClass> classes)
    {
        var means = classes.Select(group => group.Agents.Average(agent => agent.MarginalPrice));

        return new Chart("Marginal price by class", "per kWh", Names(classes), new Plot("Mean", Mark.Bars, means))
        {
            Width = PictureWidth.Half,
            Note = "The mean of its agents, fees included.",
        };
    }

    private static Chart Welfare(Negotiation negotiation, List<AgentClass> classes)
    {
        var plots = new List<Plot>();
        if (HasSupport(negotiation))
        {
            var freeWelfare = WelfareById(negotiation.Free);
            var before = classes.Select(group => group.Sum(outcome => freeWelfare[outcome.Agent.Id]));
            plots.Add(new Plot("Free market", Mark.Bars, before, Colour.Grey));
        }

        var after = classes.Select(group => group.Sum(outcome => outcome.Welfare));
        plots.Add(new Plot("With support", Mark.Bars, after, Colour.Blue));

        return new Chart("Welfare by class", "", Names(classes), plots)
        {
            Width = PictureWidth.Half,
            Note = "Utility less what is paid. For producers, their earnings.",
        };
    }

    private static Chart Funders(Negotiation negotiation, List<AgentClass> classes)
    {
        var isTariff = negotiation.Scheme == SupportScheme.Tariff;
        var freeWelfare = WelfareById(negotiation.Free);

        double Contribution(AgentOutcome outcome) => -outcome.Support;
        double EarningsLost(AgentOutcome outcome) =>
            outcome.Agent.Role == Role.Producer ? freeWelfare[outcome.Agent.Id] - outcome.Welfare : 0;

        var funders = classes
            .Select(group => new Funder(group.Name, group.Sum(isTariff ? Contribution : EarningsLost)))
            .Append(new Funder("public money", negotiation.Final.Funding.Public))
            .Where(funder => funder.Amount > MarketOutcome.Tiny)
            .OrderByDescending(funder => funder.Amount)
            .ToList();
        var bars = new Plot("Given", Mark.Bars, funders.Select(funder => funder.Amount), Colour.Green);

        return new Chart("Who funds the support", "", funders.Select(funder => funder.Name), bars)
        {
            Width = PictureWidth.Half,
            Note = isTariff ? "Contributions to the tariff." : "Earnings lost against the free market.",
        };
    }

    private static Chart Convergence(Negotiation negotiation)
    {
        var rounds = negotiation.Rounds.ThinnedTo(MostRoundsDrawn);
        var numbers = Enumerable.Range(1, negotiation.Rounds.Count).ToList().ThinnedTo(MostRoundsDrawn);

        var disagreement = rounds.Select(round => round.RelativeDisagreement);
        var distance = rounds.Select(round => Network.Gap(round.Welfare, negotiation.Free.Welfare));
        Plot[] lines =
        [
            new("Disagreement over volume", Mark.Line, disagreement.Select(WithinAxis)),
            new("Welfare's distance from the result", Mark.Line, distance.Select(WithinAxis)),
        ];

        return new Chart("How the negotiation converged", "", numbers.Select(number => $"{number}"), lines)
        {
            Width = PictureWidth.Half,
            Across = "round",
            Logarithmic = true,
            Note = "Both relative.",
        };
    }

    private static Grid Totals(List<AgentClass> classes) =>
        new GridBuilder<AgentClass>("Classes", classes)
            .Text("Class", group => group.Name)
            .Text("Agents", group => Words.Whole(group.Agents.Count))
            .Number("Consumed kWh", group => group.Sum(agent => agent.Consumed), places: 2)
            .Number("Produced kWh", group => group.Sum(agent => agent.Produced), places: 2)
            .Number("Paid", group => group.Sum(agent => agent.Paid), places: 2)
            .Number("Received", group => group.Sum(agent => agent.Received), places: 2)
            .Number("Fees", group => group.Sum(agent => agent.Fees), places: 2)
            .Number("Support", group => group.Sum(agent => agent.Support), places: 2)
            .Number("Welfare", group => group.Sum(agent => agent.Welfare), places: 2)
            .Build(note: "Each agent is in outcome.csv.");

    private static IEnumerable<string> Names(List<AgentClass> classes) => classes.Select(group => group.Name);

    private static Dictionary<string, double> WelfareById(MarketOutcome market) =>
        market.Agents.ToDictionary(outcome => outcome.Agent.Id, outcome => outcome.Welfare);

    private static double WithinAxis(double value) => Math.Clamp(value, LowestOnAxis, HighestOnAxis);

    /// <summary>A class of agents, or the public, and what it gave to the support.</summary>
    private sealed record Funder(string Name, double Amount);
}
