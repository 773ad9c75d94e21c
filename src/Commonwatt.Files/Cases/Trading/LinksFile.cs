namespace Commonwatt.Files;

/// <summary>
/// Reads links.csv, in which each row lets a seller sell to a buyer. Either is named by an id, or by a class, which
/// stands for all who are in it.
/// </summary>
internal sealed class LinksFile
{
    private static readonly string[] ColumnNames = ["seller", "buyer", "seller_fee", "buyer_fee", "capacity_kwh"];

    private readonly Table table;
    private readonly int sellerColumn;
    private readonly int buyerColumn;
    private readonly int sellerFeeColumn;
    private readonly int buyerFeeColumn;
    private readonly int capacityColumn;

    private readonly string[] knownNames;
    private readonly Func<string, string?> findName;
    private readonly HashSet<string> ambiguousNames;

    /// <summary>Only the whole table shows whether such a name is a hub's, so they are judged at the end.</summary>
    private readonly List<UnknownName> unknownNames = [];

    private LinksFile(Table table, List<Party> parties)
    {
        this.table = table;
        table.CheckColumns(ColumnNames);
        sellerColumn = table.Column("seller");
        buyerColumn = table.Column("buyer");
        sellerFeeColumn = table.Column("seller_fee");
        buyerFeeColumn = table.Column("buyer_fee");
        capacityColumn = table.Column("capacity_kwh");

        // A party whose class is its own id does not make that name ambiguous.
        var ids = parties.Select(party => party.Id).Distinct().ToList();
        var classes = parties.Where(party => party.Class != party.Id).Select(party => party.Class).OfType<string>();

        knownNames = [.. ids.Union(classes)];
        findName = Names.Matcher(knownNames);
        ambiguousNames = [.. ids.Intersect(classes)];
    }

    /// <summary>Reads the links of a market, where every name must be an agent's id or class.</summary>
    public static List<Link> ReadForAgents(InputFile file, IEnumerable<Agent> agents)
    {
        using var table = Open(file);
        var reader = new LinksFile(table, [.. agents.Select(agent => new Party(agent.Id, agent.Class))]);
        var links = reader.ReadLinks();

        reader.RejectUnknownNames(hubs: [], "is no id or class. Correct it, or add it to the agents.");
        return links;
    }

    /// <summary>Reads the links of a case, where any other name that both buys and sells is a hub.</summary>
    public static List<Link> ReadForMembers(InputFile file, IEnumerable<Member> members)
    {
        using var table = Open(file);
        var reader = new LinksFile(table, [.. members.Select(member => new Party(member.Id, member.Class))]);
        var links = reader.ReadLinks();

        var sellers = links.Select(link => link.Seller);
        var buyers = links.Select(link => link.Buyer);
        reader.RejectUnknownNames(
            hubs: [.. sellers.Intersect(buyers)],
            "is no id or class, nor a hub, which would both buy and sell. Correct it, or add it to the members."
        );
        return links;
    }

    private static Table Open(InputFile file) => Table.Open(file, "seller", "buyer");

    private List<Link> ReadLinks()
    {
        var links = new List<Link>();
        while (table.NextRow())
        {
            var seller = ReadName(sellerColumn);
            var buyer = ReadName(buyerColumn);
            var sellerFee = Number(sellerFeeColumn, max: Limits.Price) ?? 0;
            var buyerFee = Number(buyerFeeColumn, max: Limits.Price) ?? 0;
            var capacity = Number(capacityColumn, max: Limits.MarketKwh) ?? double.PositiveInfinity;

            links.Add(new Link(seller, buyer, sellerFee, buyerFee, capacity));
        }

        return links;
    }

    /// <summary>The id or class that a cell means. If it means none, the result is the cell as it is written.</summary>
    private string ReadName(int column)
    {
        if (table.Text(column) is not { } written)
        {
            table.Reject(column, "Every link needs a seller and a buyer.");
            return "";
        }

        if (findName(written) is not { } name)
        {
            unknownNames.Add(new UnknownName(written, table.Place));
            return written;
        }

        if (ambiguousNames.Contains(name))
            table.Reject(column, "That is both an id and a class. Rename one of them.");

        return name;
    }

    private double? Number(int column, decimal max) => (double?)table.Number(column, min: 0, max);

    private void RejectUnknownNames(HashSet<string> hubs, string problem)
    {
        foreach (var (name, place) in unknownNames)
        {
            if (!hubs.Contains(name))
                table.File.Findings.Error(place, $"{UserText.Quote(name)} {problem}{Spelling.Hint(name, knownNames)}");
        }
    }

    /// <summary>An agent or a member, by the two names that a link may call it.</summary>
    private sealed record Party(string Id, string? Class);

    /// <summary>A name that is no id or class, and the row that has it.</summary>
    private sealed record UnknownName(string Name, Place Place);
}
