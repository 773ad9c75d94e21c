namespace Commonwatt;

/// <summary>
/// Intervals in which a reading is missing. The reading counts as zero, and its member does not trade meanwhile.
/// </summary>
/// <param name="Member">The id of the member, or of the plant, whose reading it is.</param>
/// <param name="Period">The intervals.</param>
internal readonly record struct Gap(string Member, Period Period);
