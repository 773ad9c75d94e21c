namespace Commonwatt;

/// <summary>Energy on its whole way, from the agent who puts it in to the agent who takes it out.</summary>
/// <param name="Seller">The index of the first agent.</param>
/// <param name="Buyer">The index of the last.</param>
/// <param name="Energy">How much.</param>
/// <param name="SellerFee">The seller's fee per kWh on the first link.</param>
/// <param name="BuyerFee">All other fees per kWh along the way.</param>
internal readonly record struct Route(int Seller, int Buyer, Energy Energy, double SellerFee, double BuyerFee)
{
    /// <summary>The price per kWh, as if the route were one link.</summary>
    public double PriceAt(double[] marginalPrices) =>
        new Flow(Seller, Buyer, Kwh: 0, SellerFee, BuyerFee).PriceAt(marginalPrices);
}

/// <summary>Breaks the exact solver's flows, which each take one link, into routes from end to end.</summary>
/// <remarks>
/// An agent who takes nothing out passes on all that it gets, and no energy goes in a circle. So following flows from a
/// seller always leads to a buyer. Each route uses up its seller, its buyer or one of its flows, so there are few. The
/// flows must be whole numbers of <see cref="Energy"/>'s unit, so that they balance exactly.
/// </remarks>
internal sealed class RouteTracer
{
    private readonly List<Flow> flows;

    // What no route has taken yet, in millionths of a kWh. A buyer's injection is negative.
    private readonly long[] injectionLeft;
    private readonly List<long> flowLeft;

    // For each agent, its outgoing flows that are not used up.
    private readonly Dictionary<int, Queue<int>> flowsFrom;

    // The flows of the present route, from its seller on.
    private readonly List<int> path = [];

    private RouteTracer(Allocation allocation)
    {
        flows = allocation.Flows;
        injectionLeft = Array.ConvertAll(allocation.Injections, ToMicro);
        flowLeft = flows.ConvertAll(flow => ToMicro(flow.Kwh));
        flowsFrom = Enumerable
            .Range(0, flows.Count)
            .GroupBy(flow => flows[flow].Seller)
            .ToDictionary(outgoing => outgoing.Key, outgoing => new Queue<int>(outgoing));
    }

    /// <summary>All routes, seller by seller.</summary>
    public static IEnumerable<Route> Trace(Allocation allocation)
    {
        var tracer = new RouteTracer(allocation);
        for (var seller = 0; seller < allocation.Injections.Length; seller++)
        {
            while (tracer.injectionLeft[seller] > 0)
                yield return tracer.NextRouteFrom(seller);
        }
    }

    private static long ToMicro(double kwh) => (long)Math.Round(kwh * Energy.PerKwh);

    private Route NextRouteFrom(int seller)
    {
        var buyer = FindPathFrom(seller);
        var energy = TakeAllThatFits(seller, buyer);

        var sellerFee = flows[path[0]].SellerFee;
        var allFees = 0.0;
        foreach (var flow in path)
            allFees += flows[flow].SellerFee + flows[flow].BuyerFee;

        return new Route(seller, buyer, energy, sellerFee, BuyerFee: allFees - sellerFee);
    }

    /// <summary>
    /// Follows flows until they reach an agent who has yet to take energy out, and returns that agent.
    /// </summary>
    private int FindPathFrom(int seller)
    {
        path.Clear();

        var agent = seller;
        while (injectionLeft[agent] >= 0)
        {
            var flow = flowsFrom[agent].Peek();
            path.Add(flow);
            agent = flows[flow].Buyer;
        }

        return agent;
    }

    private Energy TakeAllThatFits(int seller, int buyer)
    {
        var amount = Math.Min(injectionLeft[seller], -injectionLeft[buyer]);
        foreach (var flow in path)
            amount = Math.Min(amount, flowLeft[flow]);

        injectionLeft[seller] -= amount;
        injectionLeft[buyer] += amount;
        foreach (var flow in path)
        {
            flowLeft[flow] -= amount;
            if (flowLeft[flow] == 0)
                flowsFrom[flows[flow].Seller].Dequeue();
        }

        return new Energy(amount);
    }
}
