namespace Commonwatt;

/// <summary>
/// Intervals in which a reading is missing. The reading counts as zero, and its member does not trade meanwhile.
/// </summary>
/// <param name="Id">The member or the plant whose reading it is.</param>
/// <param name="Period">The intervals.</param>
internal readonly record struct Gap(string Id, Period Period);
