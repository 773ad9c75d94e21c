namespace Commonwatt.Reference;

/// <summary>Seeded networks with hubs, capacities, flat curves, fixed quantities, solar, cycles, islands and overriding links.</summary>
internal static class RandomMarket
{
    public static (List<Agent> Agents, List<Link> Links) Draw(int seed, int mostAgents = 24)
    {
        var random = new Random(seed);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        double Kwh(int most) => Math.Round(most * random.NextDouble(), Pick(0, 3));
        var agents = Enumerable
            .Range(0, random.Next(2, mostAgents))
            .Select(i =>
            {
                var (role, least, low) = (
                    Pick(Role.Consumer, Role.Consumer, Role.Consumer, Role.Producer, Role.Producer, Role.Hub),
                    Pick(0, 0, Kwh(4)),
                    Pick(-0.02, 0, 0.1, 0.1, 0.15, Kwh(200) / 1000)
                );
                var agent = new Agent($"a{i:000}", role, $"{Keyword.Of(role)}{random.Next(2)}");
                least = role == Role.Producer && random.Next(4) > 0 ? 0 : least;
                return role == Role.Hub
                    ? agent
                    : agent with
                    {
                        MinKwh = least,
                        MaxKwh = least + Pick(0, Kwh(10), Kwh(10), Kwh(role == Role.Producer ? 200 : 30)),
                        MinPrice = low + (role == Role.Consumer ? 0.05 : 0),
                        MaxPrice = low + (role == Role.Consumer ? 0.05 : 0) + Pick(0, 0.05, Kwh(100) / 1000),
                        SolarKwh = role == Role.Consumer ? Pick(0, 0, Kwh(12)) : 0,
                    };
            })
            .ToList();

        string Name(Role likely) =>
            Pick([
                .. agents
                    .Where(agent => agent.Role == likely || agent.Role == Role.Hub || random.Next(4) == 0)
                    .DefaultIfEmpty(agents[0]),
            ])
                is var agent
            && random.Next(2) == 0
                ? agent.Id
                : agent.Class!;
        return (
            agents,
            [
                .. Enumerable
                    .Range(0, random.Next(agents.Count, 3 * agents.Count) / Pick(1, 1, 3) + 1)
                    .Select(_ => new Link(
                        Name(Role.Producer),
                        Name(Role.Consumer),
                        Pick(0, 0, 0.005),
                        Pick(0, 0, 0.01, Kwh(40) / 1000),
                        Pick(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity, Kwh(8))
                    )),
            ]
        );
    }
}
