namespace Commonwatt.Files;

/// <summary>
/// Refuses what a server cannot keep. It stores one row and one sum of readings for each member, and settings by the
/// month, so it would bill such a case wrongly.
/// </summary>
internal static class ServerLimits
{
    private const string WayOut = "Bill this community with \"commonwatt run\" and \"commonwatt statements\".";

    /// <param name="settings">The case's settings.</param>
    /// <param name="roster">Its members, if they have been read.</param>
    /// <param name="findings">Where errors go.</param>
    public static void Check(CaseSettings settings, Roster? roster, Findings findings)
    {
        if (settings.FirstChange is { } change)
            findings.Error(change, $"the server cannot keep changes with a date. {WayOut}");

        if (settings.Tables.Meters is { } meters)
            findings.Error(meters.Place, $"the server cannot keep meters apart from their members. {WayOut}");

        if (settings.Terms.Versions[0].Design.SharedBy == Sharer.Operator)
            settings.Given.Reject(DesignList.Key, $"The server cannot keep a grid operator's allocation. {WayOut}");

        var rows = roster?.Histories.SelectMany(history => history.Versions).Select(listed => listed.Row);
        if (rows?.FirstOrDefault(row => row.From is not null) is { } dated)
            findings.Error(dated.Place, $"the server cannot keep a member's row with a day in \"from\". {WayOut}");
    }
}
