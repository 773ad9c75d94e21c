namespace Commonwatt;

/// <summary>A round of the negotiation: the welfare of the agents' plans, and by how many kWh partners differ, on the worst link and on all.</summary>
internal readonly record struct Round(double Welfare, double WorstDisagreement, double Disagreement, double Volume);

/// <summary>
/// The thesis's negotiation, by the alternating direction method of multipliers. In each round every agent answers the
/// quantity and price on each of its links with an offer, and the two ends of a link work out its new terms from the
/// two offers alone. Only the decision to stop looks at sums over the whole market.
/// </summary>
internal sealed class AdmmSolver
{
    // Below this many links, a round is over before another thread could start on it.
    private const int LinksPerThread = 10_000;
    private readonly Network network;
    private readonly Arc[] pairs;
    private readonly Negotiator[] negotiators;
    private readonly Bargain[] bargains;
    private readonly int[] seats;

    public AdmmSolver(Network network)
    {
        (this.network, pairs) = (network, network.Pairs());
        var graph = Adjacency.Of(network.Agents.Count, pairs);
        (bargains, seats) = (new Bargain[pairs.Length], new int[2 * pairs.Length]);
        Array.Fill(bargains, Bargain.Opening);
        negotiators =
        [
            .. network.Agents.Select(
                (agent, i) =>
                {
                    var ends = graph[i].ToArray();
                    for (var seat = 0; seat < ends.Length; seat++)
                        seats[ends[seat]] = seat;
                    return new Negotiator(
                        agent.Supply,
                        Array.ConvertAll(ends, end => end % 2 == 0 ? 0 : -pairs[end / 2].Capacity),
                        Array.ConvertAll(ends, end => end % 2 == 0 ? pairs[end / 2].Capacity : 0)
                    );
                }
            ),
        ];
        for (var link = 0; link < pairs.Length; link++)
            Tell(link);
    }

    public List<Round> Rounds { get; } = [];

    /// <summary>Negotiates until the duality gap and the disagreement are both within a tolerance, relative to welfare and volume.</summary>
    /// <returns>Null if that takes more rounds than allowed.</returns>
    public Allocation? Solve(
        double tolerance,
        int maxRounds,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        for (var (nextCheck, closest) = (0, 1d); Rounds.Count < maxRounds; )
        {
            cancellation.ThrowIfCancellationRequested();
            var round = Negotiate();
            var disagreement = round.Disagreement / Math.Max(round.Volume, 1e-3);
            progress?.Report(
                Math.Log(closest = Math.Min(closest, Math.Max(disagreement, tolerance))) / Math.Log(tolerance)
            );
            if (disagreement > tolerance || Rounds.Count < nextCheck)
                continue;
            double[] prices = [.. negotiators.Select(negotiator => negotiator.Price)];
            if (
                Network.Gap(network.WelfareBound(prices), round.Welfare) <= tolerance / 2
                && Agree(prices) is var agreed
                && Network.Gap(network.WelfareBound(prices), network.Welfare(agreed.Injections, agreed.Flows))
                    <= tolerance
            )
            {
                return agreed;
            }

            nextCheck = Rounds.Count + 1 + Rounds.Count / 32;
        }

        return null;
    }

    private Round Negotiate()
    {
        Work.Split(negotiators.Length, pairs.Length / LinksPerThread, (first, end) =>
        {
            foreach (var negotiator in negotiators.AsSpan(first..end))
                negotiator.Respond();
        });

        var (welfare, worst, disagreement, volume, tunes) = (0d, 0d, 0d, 0d, Bargain.Tunes(Rounds.Count));
        for (var i = 0; i < negotiators.Length; i++)
            welfare += network.Agents[i].Utility(negotiators[i].Injection);
        for (var link = 0; link < pairs.Length; link++)
        {
            ref readonly var pair = ref pairs[link];
            var (sale, purchase) = (
                negotiators[pair.From].Offers[seats[2 * link]],
                -negotiators[pair.To].Offers[seats[2 * link + 1]]
            );
            if (!bargains[link].Update(sale, purchase, Rounds.Count, tunes))
                continue;
            Tell(link);
            var apart = Math.Abs(sale - purchase);
            (welfare, worst, disagreement, volume) = (
                welfare - pair.Fee * (sale + purchase) / 2,
                double.MaxNative(worst, apart),
                disagreement + apart,
                volume + (sale + purchase) / 2
            );
        }

        Rounds.Add(new Round(welfare, worst, disagreement, volume));
        return Rounds[^1];
    }

    private void Tell(int link)
    {
        ref readonly var pair = ref pairs[link];
        var (seller, buyer, bargain) = (negotiators[pair.From], negotiators[pair.To], bargains[link]);
        seller.Give[seats[2 * link]] = buyer.Give[seats[2 * link + 1]] = bargain.Give;
        seller.Wish[seats[2 * link]] = bargain.Kwh + (bargain.Price - pair.SellerFee) * bargain.Give;
        buyer.Wish[seats[2 * link + 1]] = -bargain.Kwh + (bargain.Price + pair.BuyerFee) * bargain.Give;
    }

    /// <summary>A negotiation spreads energy over every link that costs the same. Each agent's agreed total is sent again by the fewest.</summary>
    private Allocation Agree(double[] prices)
    {
        var totals = new double[negotiators.Length];
        foreach (var (link, pair) in pairs.Index())
        {
            var kwh =
                (negotiators[pair.From].Offers[seats[2 * link]] - negotiators[pair.To].Offers[seats[2 * link + 1]]) / 2;
            (totals[pair.From], totals[pair.To]) = (totals[pair.From] + kwh, totals[pair.To] - kwh);
        }

        var flows = ExactSolver
            .Solve(network, Array.ConvertAll(totals, total => new Supply(total)), lenient: true)
            .Flows;
        return new Allocation([.. negotiators.Select(negotiator => negotiator.Injection)], prices, flows, Rounds.Count);
    }
}
