namespace Commonwatt.Files;

/// <summary>Reads a negotiated market for one period: agents.csv, and links.csv if there is one.</summary>
internal sealed class MarketFolder(Table table, SupportRules support)
{
    private static readonly string[] Known =
    [
        "id",
        "role",
        "class",
        "name",
        "min_kwh",
        "max_kwh",
        "min_price",
        "max_price",
        "solar_kwh",
        "lcoe",
        .. LowIncomeColumns.Names,
    ];
    private readonly Dictionary<string, int> columns = Known.ToDictionary(name => name, table.Column);
    private readonly LowIncomeColumns lowIncome = new(table);

    /// <summary>The agents in the order of their ids, so that the order of rows changes nothing.</summary>
    public static (List<Agent> Agents, List<Link>? Links) Read(
        string folder,
        string? linksName,
        SupportRules support,
        DataOptions options,
        Findings findings
    )
    {
        if (!Directory.Exists(folder))
        {
            throw new InputException(
                $"There is no folder {UserText.Quote(folder)}. Name the folder that holds agents.csv."
            );
        }

        var agents = findings.Try(() => ReadAgents(InputFile.In(folder, "agents.csv", options, findings), support));
        var file = InputFile.In(folder, linksName ?? "links.csv", options, findings);
        if (!file.Exists && File.Exists(linksName))
            file = file with { Path = linksName };
        var links =
            agents is null || (linksName is null && !file.Exists)
                ? null
                : findings.Try(() =>
                    LinksFile.Read(file, agents.ConvertAll(agent => (agent.Id, agent.Class)), mayNameHubs: false)
                );
        findings.ThrowIfErrors();
        return (agents!, links);
    }

    private static List<Agent> ReadAgents(InputFile file, SupportRules support)
    {
        using var table = Table.Open(file, "id", "role");
        table.CheckColumns(Known);
        var (reader, ids, agents) = (
            new MarketFolder(table, support),
            new IdColumn(table, "agent", Limits.Agents),
            new List<Agent>()
        );
        while (table.NextRow())
        {
            if (ids.Read() is { } id)
                agents.Add(reader.ReadAgent(id));
        }

        agents.Sort((a, b) => string.CompareOrdinal(a.Id, b.Id));
        return agents.Count > 0
            ? agents
            : throw new InputException(table.HeaderPlace, "there are no agents below the header. Add a row for each.");
    }

    private Agent ReadAgent(string id)
    {
        Require("role", "Use one of: consumer, producer, hub.");
        var agent = new Agent(id, table.Choice<Role>(columns["role"]) ?? Role.Hub, table.Text(columns["class"]))
        {
            SolarKwh = Kwh("solar_kwh") ?? 0,
            Lcoe = Price("lcoe"),
        };
        var home = lowIncome.Read();
        if (Keyword.Parse<Role>(table.Text(columns["role"]) ?? "") is not { } role)
            return agent;
        if (role != Role.Consumer)
            Forbid(["solar_kwh", "income"], "Only a consumer has that. Empty the cell.");
        if (role != Role.Producer)
            Forbid(["lcoe"], "Only a producer has that. Empty the cell.");
        if (role == Role.Hub || home is not null)
        {
            Forbid(
                ["min_kwh", "max_kwh", "min_price", "max_price"],
                role == Role.Hub
                    ? "A hub only passes energy on. Empty the cell."
                    : "A household with an income gets its curve from that. Empty one or the other."
            );
        }

        return role == Role.Hub ? agent
            : home is not null ? agent.AsLowIncome(home, support)
            : WithCurve(agent);
    }

    private Agent WithCurve(Agent agent)
    {
        Require("max_kwh", "Give the most that the agent takes or supplies.");
        var (minKwh, maxKwh, minPrice, maxPrice) = (
            Kwh("min_kwh") ?? 0,
            Kwh("max_kwh"),
            Price("min_price"),
            Price("max_price")
        );
        if (table[columns["min_price"]].IsEmpty)
            Require("max_price", "Give min_price and max_price, or one of them for a flat curve.");
        if (minKwh > maxKwh)
            table.Reject(columns["min_kwh"], "That is above max_kwh. Correct one of the two.");
        if (minPrice > maxPrice)
            table.Reject(columns["min_price"], "That is above max_price. Correct one of the two.");
        return agent with
        {
            MinKwh = minKwh,
            MaxKwh = maxKwh ?? 0,
            MinPrice = minPrice ?? maxPrice ?? 0,
            MaxPrice = maxPrice ?? minPrice ?? 0,
        };
    }

    private double? Kwh(string name) => (double?)table.Number(columns[name], 0, Limits.MarketKwh);

    private double? Price(string name) => (double?)table.Number(columns[name], -Limits.Price, Limits.Price);

    private void Require(string name, string wayOut)
    {
        if (table[columns[name]].IsEmpty)
            table.File.Findings.Error(table.Place, $"\"{name}\" is empty. {wayOut}");
    }

    private void Forbid(string[] names, string wayOut)
    {
        foreach (
            var name in names.Where(name =>
                NumberText.Parse(table[columns[name]]) is { IsNumber: true, WithPoint: not 0, WithComma: not 0 }
            )
        )
        {
            table.Reject(columns[name], wayOut);
        }
    }
}
