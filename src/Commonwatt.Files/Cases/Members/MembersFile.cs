namespace Commonwatt.Files;

/// <summary>
/// Reads members.csv, which has a row for each member. <see cref="MemberColumns"/> reads one row, and this class sees
/// to what concerns several: who has invited whom, and the shares in each plant.
/// </summary>
internal sealed class MembersFile
{
    /// <summary>The column <c>share_roof</c> has each member's weight in the plant "roof".</summary>
    private const string SharePrefix = "share_";

    private readonly Table table;
    private readonly MemberColumns memberColumns;
    private readonly IdColumn ids;
    private readonly List<PlantShares> plantShares;
    private readonly List<Member> members = [];
    private readonly List<Owner> owners = [];

    private MembersFile(Table table, IReadOnlyList<CasePlant> plants, PriceColumns prices)
    {
        this.table = table;
        memberColumns = new MemberColumns(table, prices);
        ids = new IdColumn(table, "member", Limits.Members);
        plantShares = [.. plants.Select(plant => new PlantShares(plant, table.Column(ShareColumnOf(plant))))];
    }

    private Findings Findings => table.File.Findings;

    /// <summary>The members, and the plants with each member's share in them.</summary>
    /// <param name="file">The table.</param>
    /// <param name="plants">The plants of the settings.</param>
    /// <param name="prices">The columns of prices.csv, which a member's own prices may name.</param>
    public static Roster Read(InputFile file, IReadOnlyList<CasePlant> plants, PriceColumns prices)
    {
        using var table = Table.Open(file, "id");
        CheckHeader(table, plants);
        return new MembersFile(table, plants, prices).ReadRoster();
    }

    /// <summary>Most unknown columns get a warning. One of shares in an unknown plant is an error.</summary>
    private static void CheckHeader(Table table, IReadOnlyList<CasePlant> plants)
    {
        var sharesOfPlants = plants.Select(ShareColumnOf).ToList();
        var sharesInHeader = table.Header.Where(name =>
            name.StartsWith(SharePrefix, StringComparison.OrdinalIgnoreCase)
        );
        string[] known = [.. MemberColumns.Names, .. sharesOfPlants];

        foreach (var name in sharesInHeader.ExceptBy(known.Select(Names.Key), Names.Key))
        {
            table.File.Findings.Error(
                table.HeaderPlace,
                $"the column {UserText.Quote(name)} names no plant. Correct or remove it."
                    + Spelling.Hint(name, sharesOfPlants)
            );
        }

        // Those are passed as known, so that they are not reported twice.
        table.CheckColumns([.. known, .. sharesInHeader]);
    }

    private static string ShareColumnOf(CasePlant plant) => SharePrefix + plant.Id;

    private Roster ReadRoster()
    {
        while (table.NextRow())
        {
            if (ids.Read() is { } id)
                ReadRow(id);
        }

        if (members.Count == 0)
        {
            throw new InputException(
                table.HeaderPlace,
                "there are no members below the header. Add a row for each, or remove the file."
            );
        }

        MatchHosts();
        CheckHosts();
        return new Roster(members, owners, plantShares.ConvertAll(WithCheckedShares));
    }

    private void ReadRow(string id)
    {
        members.Add(memberColumns.ReadMember(id));
        owners.Add(memberColumns.ReadOwner(id));

        foreach (var shares in plantShares)
        {
            if (table.Number(shares.Column, min: 0, max: Limits.Share) is { } share)
                shares.ByMember[id] = share;
        }
    }

    /// <summary>The member who has invited another is its host, and may be named in another letter case.</summary>
    private void MatchHosts()
    {
        var findMember = Names.Matcher(members.Select(member => member.Id));
        for (var i = 0; i < members.Count; i++)
        {
            if (members[i].InvitedBy is { } host)
                members[i] = members[i] with { InvitedBy = findMember(host) ?? host };
        }
    }

    private void CheckHosts()
    {
        var accessById = members.ToDictionary(member => member.Id, member => member.Access);
        foreach (var member in members)
        {
            if (CommunityCheck.HostProblem(member, accessById) is { } problem)
                Findings.Error(ids.PlaceOf(member.Id), problem);
        }
    }

    private CasePlant WithCheckedShares(PlantShares shares)
    {
        var shared = shares.Of.Plant with { Shares = shares.ByMember };
        if (members.TrueForAll(member => shared.ShareOf(member) == 0))
        {
            Findings.Error(
                table.HeaderPlace,
                $"every share of the plant {UserText.Quote(shared.Id)} is 0. Give a member a share above 0."
            );
        }

        return shares.Of with
        {
            Plant = shared,
        };
    }

    /// <summary>The column of one plant's shares, and the shares that have been read from it.</summary>
    private sealed record PlantShares(CasePlant Of, int Column)
    {
        public Dictionary<string, decimal> ByMember { get; } = [];
    }
}
