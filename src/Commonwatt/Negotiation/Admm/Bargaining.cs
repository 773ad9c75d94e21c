using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>
/// The rounds of the negotiation thesis's market, by the alternating direction method of multipliers (ADMM).
/// </summary>
/// <remarks>
/// <para>
/// Each link has terms: a quantity, a price and a step. A round has two halves. First every <see cref="Negotiator"/>
/// answers the terms on each of its links with an offer of kWh. Then each link's <see cref="Bargain"/> works out new
/// terms from its two offers alone.
/// </para>
/// <para>
/// An agent offers what is best for it at the links' prices, less a penalty for straying from the links' quantities.
/// Terms stand still only where both offers equal the quantity. Nobody pays a penalty then, so every agent does what is
/// best for it at prices that its partners share, and that is the optimum. For convex costs such as these, ADMM is
/// known to get there with any steps that are left unchanged.
/// </para>
/// </remarks>
internal sealed class Bargaining
{
    // Below this many links, a round is over before another thread could start on it.
    private const int LinksPerThread = 10_000;

    private readonly IReadOnlyList<Agent> agents;
    private readonly Negotiator[] negotiators;

    private readonly Arc[] links;
    private readonly Bargain[] bargains;

    // Each agent numbers its own links from zero. These are each link's numbers with its seller and with its buyer.
    private readonly int[] numberAtSeller;
    private readonly int[] numberAtBuyer;

    /// <param name="agents">All agents of the market.</param>
    /// <param name="links">An arc for each pair of partners.</param>
    public Bargaining(IReadOnlyList<Agent> agents, Arc[] links)
    {
        this.agents = agents;
        this.links = links;

        numberAtSeller = new int[links.Length];
        numberAtBuyer = new int[links.Length];
        negotiators = new Negotiator[agents.Count];
        var graph = Adjacency.Of(agents.Count, links);
        for (var agent = 0; agent < agents.Count; agent++)
            negotiators[agent] = NewNegotiator(agents[agent], graph.EndsAt(agent));

        bargains = new Bargain[links.Length];
        Array.Fill(bargains, Bargain.Opening);
        for (var link = 0; link < links.Length; link++)
            TellTerms(link);
    }

    /// <summary>The rounds so far.</summary>
    public List<Round> Rounds { get; } = [];

    public Round HoldRound()
    {
        Work.Split(negotiators.Length, usefulThreads: links.Length / LinksPerThread, MakeOffers);
        var round = UpdateTerms();

        Rounds.Add(round);
        return round;
    }

    public double[] MarginalPrices() => Array.ConvertAll(negotiators, negotiator => negotiator.Price);

    /// <summary>The kWh that each agent plans to put into the market.</summary>
    public double[] Injections() => Array.ConvertAll(negotiators, negotiator => negotiator.Injection);

    /// <summary>
    /// The kWh that each agent sends, less what it gets, if partners meet halfway. Unlike the agents' own plans, these
    /// add up to zero.
    /// </summary>
    public double[] AgreedTotals()
    {
        var totals = new double[agents.Count];
        for (var link = 0; link < links.Length; link++)
        {
            var kwh = (OfferedSale(link) + OfferedPurchase(link)) / 2;
            totals[links[link].From] += kwh;
            totals[links[link].To] -= kwh;
        }

        return totals;
    }

    /// <summary>
    /// Numbers an agent's links, and tells it how much it may send on each. To buy is to send less than 0.
    /// </summary>
    private Negotiator NewNegotiator(Agent agent, ReadOnlySpan<ArcEnd> ends)
    {
        var leastOffers = new double[ends.Length];
        var mostOffers = new double[ends.Length];
        for (var number = 0; number < ends.Length; number++)
        {
            var link = ends[number].Arc;
            if (ends[number].IsTail)
            {
                numberAtSeller[link] = number;
                mostOffers[number] = links[link].Capacity;
            }
            else
            {
                numberAtBuyer[link] = number;
                leastOffers[number] = -links[link].Capacity;
            }
        }

        return new Negotiator(agent.Supply, leastOffers, mostOffers);
    }

    private void MakeOffers(int firstAgent, int endAgent)
    {
        foreach (var negotiator in negotiators.AsSpan(firstAgent..endAgent))
            negotiator.MakeOffers();
    }

    /// <summary>Moves each link's terms on by its offers, and sums up the round in the same pass.</summary>
    private Round UpdateTerms()
    {
        var tuning = Bargain.Tuning.InRound(Rounds.Count);
        var welfare = PlannedUtility();
        var worstDisagreement = 0.0;
        var disagreement = 0.0;
        var volume = 0.0;

        for (var link = 0; link < links.Length; link++)
        {
            var sale = OfferedSale(link);
            var purchase = OfferedPurchase(link);
            if (bargains[link].IsAtRest(sale, purchase))
                continue;

            bargains[link].Update(sale, purchase, tuning);
            TellTerms(link);

            var apart = Math.Abs(sale - purchase);
            welfare -= links[link].Fee * (sale + purchase) / 2;
            worstDisagreement = double.MaxNative(worstDisagreement, apart);
            disagreement += apart;
            volume += (sale + purchase) / 2;
        }

        return new Round(welfare, worstDisagreement, disagreement, volume);
    }

    private double PlannedUtility()
    {
        var utility = 0.0;
        for (var agent = 0; agent < negotiators.Length; agent++)
            utility += agents[agent].UtilityAt(negotiators[agent].Injection);

        return utility;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double OfferedSale(int link) => negotiators[links[link].From].OfferOn(numberAtSeller[link]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double OfferedPurchase(int link) => -negotiators[links[link].To].OfferOn(numberAtBuyer[link]);

    /// <summary>Gives a link's terms to its two agents, each with its own fee in the price.</summary>
    private void TellTerms(int link)
    {
        ref readonly var arc = ref links[link];
        var terms = bargains[link];

        negotiators[arc.From].SetTerms(numberAtSeller[link], terms.Kwh, terms.Price - arc.SellerFee, terms.Step);
        negotiators[arc.To].SetTerms(numberAtBuyer[link], -terms.Kwh, terms.Price + arc.BuyerFee, terms.Step);
    }
}
