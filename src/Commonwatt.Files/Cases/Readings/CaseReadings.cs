namespace Commonwatt.Files;

/// <summary>
/// All of a case's readings, from its tables, its meters and its plants' files. Each series has the id of its member or
/// plant, but still its own step and period.
/// </summary>
/// <param name="Roster">The members and plants whose readings they are.</param>
/// <param name="Consumption">What members have used.</param>
/// <param name="Generation">What members and plants have made.</param>
/// <param name="Timeline">The intervals on which they are to be settled.</param>
/// <param name="PartlyMetered">The members and plants with several meters, of which only some were found.</param>
internal sealed record CaseReadings(
    Roster Roster,
    List<Series> Consumption,
    List<Series> Generation,
    Timeline Timeline,
    IReadOnlyCollection<string> PartlyMetered
);
