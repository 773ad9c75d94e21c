namespace Commonwatt.Files;

/// <summary>
/// All of a case's readings, from its tables, its meters and its plants' files. Each series has the id of its member,
/// plant or meter, but still its own step and period.
/// </summary>
/// <param name="Roster">The members and plants whose readings they are.</param>
/// <param name="Meters">Who holds which meter.</param>
/// <param name="Consumption">What members have used.</param>
/// <param name="Generation">What members and plants have made.</param>
/// <param name="Allocation">How the grid operator has shared that out.</param>
/// <param name="Timeline">The intervals on which they are to be settled.</param>
internal sealed record CaseReadings(
    Roster Roster,
    CaseMeters Meters,
    List<Series> Consumption,
    List<Series> Generation,
    AllocationSeries Allocation,
    Timeline Timeline
);
