namespace Commonwatt.Files;

/// <summary>Reads links.csv.</summary>
internal static class LinksFile
{
    /// <param name="file">The table.</param>
    /// <param name="agents">The ids and classes that it may name.</param>
    /// <param name="mayNameHubs">Whether any other name that both buys and sells is a hub.</param>
    public static List<Link> Read(InputFile file, IReadOnlyList<(string Id, string? Class)> agents, bool mayNameHubs)
    {
        using var table = Table.Open(file, "seller", "buyer");
        string[] columns = ["seller", "buyer", "seller_fee", "buyer_fee", "capacity_kwh"];
        table.CheckColumns(columns);
        var at = Array.ConvertAll(columns, table.Column);
        var classes = agents
            .Where(agent => agent.Class is not null && agent.Class != agent.Id)
            .Select(agent => agent.Class!)
            .ToHashSet();
        string[] known = [.. agents.Select(agent => agent.Id).Union(classes)];
        var (match, both) = (Names.Matcher(known), classes.Intersect(agents.Select(agent => agent.Id)).ToHashSet());
        var (links, unknown) = (new List<Link>(), new List<(string Name, Place Place)>());
        while (table.NextRow())
        {
            var (seller, buyer) = (Name(at[0]), Name(at[1]));
            links.Add(
                new Link(
                    seller,
                    buyer,
                    (double)(table.Number(at[2], 0, Limits.Price) ?? 0),
                    (double)(table.Number(at[3], 0, Limits.Price) ?? 0),
                    (double?)table.Number(at[4], 0, Limits.MarketKwh) ?? double.PositiveInfinity
                )
            );
        }

        var hubs = links
            .Where(_ => mayNameHubs)
            .Select(link => link.Seller)
            .Intersect(links.Select(link => link.Buyer))
            .ToHashSet();
        foreach (var (name, place) in unknown.Where(name => !hubs.Contains(name.Name)))
        {
            file.Findings.Error(
                place,
                $"{UserText.Quote(name)} is no id or class{(mayNameHubs ? ", nor a hub, which would both buy and sell" : "")}. "
                    + $"Correct it, or add it to the {(mayNameHubs ? "members" : "agents")}.{Spelling.Hint(name, known)}"
            );
        }

        return links;

        string Name(int column)
        {
            var name = table.Text(column) ?? "";
            if (name == "" || both.Contains(match(name) ?? ""))
            {
                table.Reject(
                    column,
                    name == ""
                        ? "Every link needs a seller and a buyer."
                        : "That is both an id and a class. Rename one of them."
                );
            }
            else if (match(name) is null)
            {
                unknown.Add((name, table.Place));
            }

            return match(name) ?? name;
        }
    }
}
