namespace Commonwatt;

/// <summary>
/// Intervals in which a reading is missing. It counts as zero, and a member without one does not trade.
/// </summary>
/// <param name="Member">The id of the member, or of the plant, whose reading it is.</param>
/// <param name="Period">The intervals.</param>
internal readonly record struct Gap(string Member, Period Period);
