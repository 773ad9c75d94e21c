namespace Commonwatt.Reports;

/// <summary>Draws who sells to whom in a negotiated market, with a node for each class of agents.</summary>
internal static class TradeGraph
{
    public static Graph Of(MarketOutcome market, List<AgentClass> classes) =>
        new("Who sells to whom", "kWh", classes.ConvertAll(NodeOf), Arrows(market, classes))
        {
            Note =
                "Producers are orange, consumers blue and hubs grey. A wider arrow carries more energy. "
                + "Trades within a class are not drawn.",
        };

    private static Graph.Node NodeOf(AgentClass group)
    {
        var name = group.Agents.Count > 1 ? $"{group.Name} ({group.Agents.Count})" : group.Name;
        var colour = group.Agents[0].Agent.Role switch
        {
            Role.Producer => Colour.Orange,
            Role.Hub => Colour.Grey,
            _ => Colour.Blue,
        };
        return new Graph.Node(name, colour);
    }

    /// <summary>One arrow stands for all the trades from one class to another.</summary>
    private static List<Graph.Arrow> Arrows(MarketOutcome market, List<AgentClass> classes)
    {
        var nodeById = new Dictionary<string, int>();
        foreach (var (node, group) in classes.Index())
        {
            foreach (var outcome in group.Agents)
                nodeById.Add(outcome.Agent.Id, node);
        }

        int NodeOfAgent(int agent) => nodeById[market.Agents[agent].Agent.Id];

        var arrows = market
            .Trades.Select(trade => trade.Flow)
            .GroupBy(flow => (From: NodeOfAgent(flow.Seller), To: NodeOfAgent(flow.Buyer)))
            .Select(flows => new Graph.Arrow(flows.Key.From, flows.Key.To, flows.Sum(flow => flow.Kwh)));
        return [.. arrows.Where(arrow => arrow.From != arrow.To && arrow.Value >= MarketOutcome.Tiny)];
    }
}
