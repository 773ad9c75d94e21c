namespace Commonwatt.Files;

/// <summary>
/// Reads members.csv, which has a row for each member, and a further one for each day on which something about it
/// changes. <see cref="MemberColumns"/> reads one row, and <see cref="MemberHistory"/> puts a member's rows together.
/// </summary>
internal sealed class MembersFile
{
    /// <summary>The column <c>share_roof</c> has each member's weight in the plant "roof".</summary>
    private const string SharePrefix = "share_";

    private const int MaxRows = 10 * Limits.Members;

    private readonly Table table;
    private readonly MemberColumns memberColumns;
    private readonly int idColumn;
    private readonly int fromColumn;
    private readonly OrderedDictionary<string, List<MemberRow>> rowsById = [];

    private MembersFile(Table table, List<string> shareColumns, CasePrices prices)
    {
        this.table = table;
        memberColumns = new MemberColumns(table, prices, shareColumns);
        idColumn = table.Column("id");
        fromColumn = table.Column("from");
    }

    public static string ShareColumnOf(string plantId) => SharePrefix + plantId;

    /// <summary>Each member on each day, in the order of the file.</summary>
    /// <param name="file">The table.</param>
    /// <param name="plants">The plants of the settings.</param>
    /// <param name="prices">Reads the members' own prices.</param>
    public static List<Dated<ListedMember>> Read(InputFile file, IReadOnlyList<CasePlant> plants, CasePrices prices)
    {
        using var table = Table.Open(file, "id");
        var shareColumns = plants.Select(plant => ShareColumnOf(plant.Id)).ToList();
        var reader = new MembersFile(table, shareColumns, prices);

        reader.CheckHeader(shareColumns);
        reader.ReadRows();
        reader.MatchHosts();
        return [.. reader.rowsById.Select(rows => MemberHistory.Of(rows.Key, rows.Value, file.Findings))];
    }

    /// <summary>Most unknown columns get a warning. One of shares in an unknown plant is an error.</summary>
    private void CheckHeader(List<string> sharesOfPlants)
    {
        var sharesInHeader = table.Header.Where(name =>
            name.StartsWith(SharePrefix, StringComparison.OrdinalIgnoreCase)
        );
        string[] known = ["id", .. memberColumns.Names, "from"];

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

    private void ReadRows()
    {
        for (var rows = 0; table.NextRow(); rows++)
        {
            if (rowsById.Count == Limits.Members || rows == MaxRows)
            {
                throw new InputException(
                    table.Place,
                    $"the file passes the limit of {Limits.Members} members, or {MaxRows} rows. Split it."
                );
            }

            ReadRow();
        }

        if (rowsById.Count == 0)
        {
            throw new InputException(
                table.HeaderPlace,
                "there are no members below the header. Add a row for each, or remove the file."
            );
        }
    }

    private void ReadRow()
    {
        if (table.Text(idColumn) is not { } id)
        {
            table.Reject(idColumn, "Give every member an id.");
            return;
        }

        // A bad day has been reported, and says nothing on whether the row is a repeat.
        var from = table.Day(fromColumn);
        if (from is null && !table[fromColumn].IsEmpty)
            return;

        rowsById.TryAdd(id, []);
        if (rowsById[id].Find(row => row.From == from) is { } rival)
            RejectRepeat(rival);
        else
            rowsById[id].Add(new MemberRow(from, memberColumns.Read(isChange: from is not null), table.Place));
    }

    private void RejectRepeat(MemberRow earlier)
    {
        var line = earlier.Place.Line;
        if (earlier.From is not null)
        {
            table.Reject(fromColumn, $"That member also changes on that day on line {line}. Join the two rows.");
            return;
        }

        table.Reject(
            idColumn,
            $"That member is also on line {line}. Remove one row, or give each its own id. "
                + "A row that changes a member needs its first day in the column \"from\"."
        );
    }

    /// <summary>The member who has invited another is its host, and may be named in another letter case.</summary>
    private void MatchHosts()
    {
        var findMember = Names.Matcher(rowsById.Keys);
        foreach (var row in rowsById.Values.SelectMany(rows => rows))
        {
            if (row.Cells.Get<string>("invited_by") is { } host)
                row.Cells.Fill("invited_by", findMember(host));
        }
    }
}
