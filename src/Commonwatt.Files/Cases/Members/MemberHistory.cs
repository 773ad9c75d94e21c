namespace Commonwatt.Files;

/// <summary>A row of members.csv.</summary>
/// <param name="From">The day from which it holds, or null for a member's first row.</param>
/// <param name="Cells">The cells that it fills.</param>
/// <param name="Place">Where it is.</param>
internal sealed record MemberRow(DateOnly? From, MemberCells Cells, Place Place);

/// <summary>A member as it stands on some days.</summary>
/// <param name="Member">The member.</param>
/// <param name="Cells">The cells of all its rows so far.</param>
/// <param name="Row">The latest of those rows.</param>
internal sealed record ListedMember(Member Member, MemberCells Cells, MemberRow Row);

/// <summary>Puts a member's rows together: each further one changes the cells that it fills, from its day on.</summary>
internal static class MemberHistory
{
    public const string LeavesBeforeJoining = "That is before the member joins. Correct one of the two.";
    public const string BatteryWithoutCapacity =
        "The battery has no capacity. Give it in battery_kwh, or empty this cell.";

    /// <summary>A member that no file lists, and that has only its id.</summary>
    public static Dated<ListedMember> Unlisted(string id)
    {
        var cells = new MemberCells();
        return new Dated<ListedMember>(
            new ListedMember(cells.ToMember(id), cells, new MemberRow(From: null, cells, Place: default))
        );
    }

    /// <summary>
    /// The member on each day. Its earliest row is taken to hold before its day too, and <see cref="CaseCheck"/>
    /// refuses that where it would matter.
    /// </summary>
    /// <param name="id">Its id.</param>
    /// <param name="rows">Its rows in any order, no two of which have the same day.</param>
    /// <param name="findings">Where errors go.</param>
    public static Dated<ListedMember> Of(string id, List<MemberRow> rows, Findings findings)
    {
        if (rows is [{ From: null } only])
            return new Dated<ListedMember>(new ListedMember(only.Cells.ToMember(id), only.Cells, only));

        var inOrder = rows.OrderBy(row => row.From).ToList();
        var cells = MembershipIn(inOrder, findings);

        Dated<ListedMember>? history = null;
        foreach (var row in inOrder)
        {
            cells = cells.ChangedBy(row.Cells);
            if (row.From is not null && row.Cells.Get<decimal?>("battery_kw") > 0 && !cells.Has("battery_kwh"))
                findings.Error(row.Place, $"battery_kw is given. {BatteryWithoutCapacity}");

            var member = new ListedMember(cells.ToMember(id), cells, row);
            history = history?.Then(row.From!.Value, member) ?? new Dated<ListedMember>(member);
        }

        return history!;
    }

    /// <summary>The days on which a member joins and leaves hold for all its rows, whichever gives them.</summary>
    private static MemberCells MembershipIn(List<MemberRow> rows, Findings findings)
    {
        var membership = new MemberCells();
        foreach (var column in new[] { "joins", "leaves" })
        {
            var giving = rows.FindAll(row => row.Cells.Has(column));
            var day = giving.FirstOrDefault()?.Cells.Get<DateOnly?>(column);
            membership.Fill(column, day);

            foreach (var row in giving.Where(row => row.Cells.Get<DateOnly?>(column) != day))
            {
                findings.Error(
                    row.Place,
                    $"{column} differs from line {giving[0].Place.Line}, but a member {column} once. "
                        + "Correct one of the two, or give a second stay an id of its own."
                );
            }
        }

        var leavingRow = rows.Find(row => row.Cells.Has("leaves") && !row.Cells.Has("joins"));
        if (leavingRow is not null && membership.Get<DateOnly?>("leaves") < membership.Get<DateOnly?>("joins"))
            findings.Error(leavingRow.Place, $"leaves is given. {LeavesBeforeJoining}");

        return membership;
    }
}
